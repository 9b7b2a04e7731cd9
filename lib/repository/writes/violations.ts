// Puts what a database says about a key in terms of the models.
import type { RepositoryError } from '../../../types/repository.js';
import { render } from '../../issues/render.js';
import { recordName, repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Encoded, Model } from '../model/model.js';
import { parseStructureName, primaryKeyName } from '../model/names.js';
import { referenceName } from '../model/pairs.js';
import { targetsOf } from '../model/routes.js';
import { violationOf, type Violation } from '../violation.js';
import { missingReference } from './links.js';

/** What was being done when the database refused. */
export interface Attempt {
  action?: 'open' | 'remove';
  model?: Model;
  records?: readonly Encoded[];
}

const UNDECLARED =
  'Another version of the models declares it. To remove it, call migrate with its path in the option drop.';

/** The keys of the unique index of this name. */
function uniqueKeyOf(model: Model, name: string): string[][] | undefined {
  if (name === primaryKeyName(model.name)) return [['id']];
  return model.indexes.get(name)?.fields.map(({ keys }) => keys);
}

/** It has no `cause`, whose detail shows the values, and they may be secret. */
function duplicate(catalogue: Catalogue, violation: Violation, attempt: Attempt): RepositoryError {
  for (const model of catalogue.models.values()) {
    const paths = uniqueKeyOf(model, violation.name);
    if (!paths) continue;
    const keys = paths.map((path) => render(path.join('.'))).join(' and ');
    const isOnlyRecord = attempt.model === model && attempt.records?.length === 1;
    const record = violation.record ?? (isOnlyRecord ? attempt.records![0] : undefined);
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
  const message = `A unique key of ${violation.table} that is not declared here refuses the record`;
  const hint = parseStructureName(violation.name) && UNDECLARED;
  return repositoryError('E_DUPLICATE', message, { hint });
}

function brokenReference(
  catalogue: Catalogue,
  { name, table, target }: Violation,
  { action, model, records = [] }: Attempt,
  cause: unknown,
): RepositoryError {
  const code = action === 'remove' ? 'E_REFERENCED' : 'E_MISSING_REFERENCE';
  const reference = catalogue.references.find((each) => each.name === name);
  if (!reference) {
    const structure = parseStructureName(name);
    const message = `A reference of ${structure?.table ?? table} that is not declared here would dangle`;
    return repositoryError(code, message, { cause, hint: structure && UNDECLARED });
  }
  for (const { id, data, path: start } of reference.model === model ? records : []) {
    const path = target !== undefined && targetsOf(reference.routes, data).get(target);
    if (path) return missingReference({ reference, id, target, path: [...start, ...path] });
  }
  const targetModel = reference.target.name;
  const missing = target === undefined ? `a ${targetModel}` : recordName(targetModel, target);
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
  const violation = violationOf(error);
  if (!violation) return error;
  const { cause, message } = error as Error;
  if (violation.kind === 'duplicate') return duplicate(catalogue, violation, attempt);
  if (violation.kind === 'reference') return brokenReference(catalogue, violation, attempt, cause);
  if (!attempt.model) return error;
  return repositoryError('E_UNSTORABLE', `Cannot store so large a value: ${message}`, {
    model: attempt.model.name,
    cause,
    hint: violation.hint,
  });
}
