// Puts what PostgreSQL says about a constraint in terms of the models.
import type { Path } from '../../../types/issue.js';
import type { RepositoryError } from '../../../types/repository.js';
import { render } from '../../issues/render.js';
import { serverErrorOf, type ServerError } from '../connection/driver.js';
import { recordName, repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Encoded, Model } from '../model/model.js';
import { referenceName } from '../model/pairs.js';
import { targetsOf } from '../model/routes.js';
import { parseStructureName, primaryKeyName } from '../storage/names.js';
import { indexName } from '../storage/structures.js';
import { missingReference } from './links.js';

/** What was being done when the database refused. */
export interface Attempt {
  action?: 'open' | 'remove';
  model?: Model;
  records?: readonly Encoded[];
}

const UNDECLARED =
  'Opening never drops a key. Call migrate on a repository that has this model, and it drops those no longer declared.';

/** The keys of the unique index of this name. */
function uniqueKeyOf(model: Model, constraint: string): Path[] | undefined {
  if (constraint === primaryKeyName(model.name)) return [['id']];
  const fields = model.uniqueKeys.find((each) => indexName(model, 'unique', each) === constraint);
  return fields?.map(({ keys }) => keys);
}

/** It has no `cause`, whose detail shows the values, and they may be secret. */
function duplicate(catalogue: Catalogue, error: ServerError, attempt: Attempt): RepositoryError {
  const { constraint = '' } = error;
  for (const model of catalogue.models.values()) {
    const paths = uniqueKeyOf(model, constraint);
    if (!paths) continue;
    const keys = paths.map((path) => render(path.join('.'))).join(' and ');
    const isKnown = attempt.model === model && attempt.records?.length === 1;
    const record = isKnown ? attempt.records![0] : undefined;
    const message = record
      ? `Cannot store ${recordName(model.name, record.id)}: another has the same ${keys}`
      : `Two records of ${model.name} have the same ${keys}`;
    return repositoryError('E_DUPLICATE', message, {
      model: model.name,
      id: record?.id,
      path: [...(record?.path ?? []), ...paths[0]],
      hint:
        attempt.action === 'open'
          ? 'Open without this unique key, mend the records with migrate, and open again.'
          : undefined,
    });
  }
  const message = `A unique key of ${error.table} that is not declared here refuses the record`;
  const hint = parseStructureName(constraint) && UNDECLARED;
  return repositoryError('E_DUPLICATE', message, { hint });
}

function brokenReference(
  catalogue: Catalogue,
  cause: ServerError,
  { action, model, records = [] }: Attempt,
): RepositoryError {
  const { constraint = '', detail = '' } = cause;
  const code = action === 'remove' ? 'E_REFERENCED' : 'E_MISSING_REFERENCE';
  const reference = catalogue.references.find(({ name }) => name === constraint);
  if (!reference) {
    const structure = parseStructureName(constraint);
    const message = `A reference of ${structure?.table ?? cause.table} that is not declared here would dangle`;
    return repositoryError(code, message, { cause, hint: structure && UNDECLARED });
  }
  for (const { id, data, path: start } of reference.model === model ? records : []) {
    for (const [target, path] of targetsOf(reference.routes, data)) {
      // The detail has the key as (column)=(value), whatever words are around it.
      if (!detail.includes(`)=(${target})`)) continue;
      return missingReference({ reference, id, target, path: [...start, ...path] });
    }
  }
  const target = /\)=\((.*)\)/s.exec(detail)?.[1];
  const name = reference.target.name;
  const missing = target === undefined ? `a ${name}` : recordName(name, target);
  const message = `The reference ${referenceName(reference)} would be left without ${missing}`;
  return repositoryError(code, message, {
    model: reference.model.name,
    path: reference.path.split('.'),
    cause,
    hint:
      action === 'open'
        ? 'Open with { enforce: false } on it, mend the records with migrate, and open again.'
        : undefined,
  });
}

/** The error to throw for one that a write ended with. Most stay as they are. */
export function explain(catalogue: Catalogue, error: unknown, attempt: Attempt = {}): unknown {
  const cause = serverErrorOf(error);
  if (!cause || (error as RepositoryError).code !== 'E_DATABASE') return error;
  if (cause.code === '23505') return duplicate(catalogue, cause, attempt);
  if (cause.code === '23503') return brokenReference(catalogue, cause, attempt);
  if (cause.code !== '54000' || !attempt.model) return error;
  return repositoryError('E_UNSTORABLE', `Cannot store so large a value: ${cause.message}`, {
    model: attempt.model.name,
    cause,
    hint: 'An id, and the values in one index, can have about 2,700 bytes.',
  });
}
