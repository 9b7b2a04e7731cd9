import type { Id, IdOptions } from '../../types/repository.js';
import type { Notes, Validator } from '../../types/validator.js';
import type { Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { meta } from '../validators/meta.js';
import { string } from '../validators/string/index.js';

/** What `idOf` notes on its validator. */
export interface IdNote {
  model: string;
  enforce: boolean;
  inverse: string | false | undefined;
}

interface IdNotes extends Notes {
  idOf?: IdNote;
}

export const idNoteOf = (node: Node): IdNote | undefined => (node.notes as IdNotes)?.idOf;

/**
 * The id of a record of this model: a string that is not empty. As `id` it is the record's own;
 * anywhere else it is a reference.
 *
 * @example
 * const post = { id: idOf('post'), userId: idOf('user'), tagIds: array(idOf('tag')) };
 */
export function idOf<Name extends string>(
  model: Name,
  options: IdOptions = {},
): Validator<Id<Name>, string> {
  demand(typeof model === 'string' && model !== '', 'model name', model);
  demand(typeof options === 'object' && options !== null, 'options', options);
  const { enforce = true, inverse, ...others } = options;
  for (const name of Object.keys(others)) demand(false, 'option', name);
  demand(typeof enforce === 'boolean', 'enforce', enforce);
  const namesInverse = typeof inverse === 'string';
  demand(namesInverse || inverse === undefined || inverse === false, 'inverse', inverse);
  demand(enforce || !namesInverse, 'inverse of a reference that is not enforced:', inverse);

  const notes: IdNotes = { idOf: Object.freeze({ model, enforce, inverse }) };
  return meta(string.length.min(1), notes) as Validator<Id<Name>, string>;
}
