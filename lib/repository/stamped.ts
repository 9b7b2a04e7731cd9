import type { Flat, Infer, Spec } from '../../types/infer.js';
import type { Stamps } from '../../types/repository.js';
import type { Validator } from '../../types/validator.js';
import { flatten } from '../engine/node.js';
import { nodeOf } from '../validators/spec.js';
import { repositoryError } from './errors.js';
import { idNoteOf } from './id-of.js';
import { stampedShape } from './model/shape.js';

type WithStamps<T> = T extends unknown ? Flat<T & Stamps> : never;

/**
 * The validator of a model's records as a repository gives them, with their stamps. It has no rule
 * of the model about the whole record.
 *
 * @example
 * const session = schema({ user: opt(stamped(models.user)) }).write({});
 */
export function stamped<S extends Spec>(model: S): Validator<WithStamps<Infer<S>>> {
  const node = nodeOf(model);
  const ids = flatten([node]).flatMap((each) => each.props?.get('id') ?? []);
  const note = flatten(ids).map(idNoteOf).find(Boolean);
  if (!note) {
    throw repositoryError('E_MODEL', 'A model needs the key id: idOf(its name)', { path: ['id'] });
  }
  return stampedShape(note.model, node) as Validator<WithStamps<Infer<S>>>;
}
