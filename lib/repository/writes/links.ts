import type { Path } from '../../../types/issue.js';
import type { RepositoryError } from '../../../types/repository.js';
import { renderPath } from '../../issues/render.js';
import { recordName, repositoryError } from '../errors.js';
import type { Encoded, Model } from '../model/model.js';
import type { Reference } from '../model/references.js';
import { targetsOf } from '../model/routes.js';

/** That the record `id` holds the id `target` in a reference, at `path`. */
export interface Link {
  reference: Reference;
  id: string;
  target: string;
  path: Path;
}

/** What writes do to the references that have another side. */
export class LinkChanges {
  readonly added: Link[] = [];
  readonly removed: Link[] = [];

  get isEmpty(): boolean {
    return this.added.length === 0 && this.removed.length === 0;
  }

  /** Notes the difference between a record and its data before, if it had any. */
  compare(model: Model, { id, data, path: start }: Encoded, before?: unknown): this {
    for (const reference of model.references) {
      if (!reference.inverse) continue;
      const held = targetsOf(reference.routes, before);
      const holds = targetsOf(reference.routes, data);
      for (const [target, path] of holds) {
        if (!held.has(target))
          this.added.push({ reference, id, target, path: [...start, ...path] });
      }
      for (const [target, path] of held) {
        if (!holds.has(target)) this.removed.push({ reference, id, target, path });
      }
    }
    return this;
  }
}

/** An error about a link. `problem` follows the name of its target. */
export function linkError(
  code: 'E_MISSING_REFERENCE' | 'E_REFERENCED' | 'E_CONFLICT',
  { reference, id, target, path }: Link,
  problem: string,
  hint?: string,
): RepositoryError {
  const model = reference.model.name;
  const holder = `Property "${renderPath(path)}" of ${recordName(model, id)}`;
  const message = `${holder} refers to ${recordName(reference.target.name, target)}, ${problem}`;
  return repositoryError(code, message, { model, id, path, hint });
}

export const missingReference = (link: Link): RepositoryError =>
  linkError('E_MISSING_REFERENCE', link, 'which does not exist');
