import type { Fields } from '../../engine/data/values.js';
import { isReader, isWriter } from '../../index.js';
import { repositoryError } from '../errors.js';
import { entriesOf } from '../model/members.js';
import type { Model } from '../model/model.js';
import { isPlainObject, isSameValue, storable, type Origins } from '../model/values.js';
import type { Draft } from './draft.js';

/** Whether one of some objects of a record is the same as the result of a callback. */
function hasLike(model: Model, parts: object[], result: Fields): boolean {
  let stored: Fields;
  try {
    stored = storable(result, model.values);
  } catch {
    return false;
  }
  return parts.some((part) => isSameValue(part, stored, model.values));
}

/** The objects within a value, at any depth. */
const partsOf = (value: unknown): object[] =>
  entriesOf(value).flatMap(([, member]) =>
    typeof member === 'object' && member !== null ? [member, ...partsOf(member)] : [],
  );

/**
 * A callback that returns a changed copy, or the keys to change, expects that to be stored. One that
 * ends with an assignment or a `pop` returns a part of the record by the way.
 */
export function checkResult(draft: Draft, result: unknown, data: Fields): void {
  if (!isPlainObject(result) || isReader(result) || isWriter(result)) return;
  const keys = Object.keys(result);
  if (keys.length === 0) return;
  const { model, row, loaded } = draft;
  const sources: Origins = new Map();
  const after = storable(data, model.values, { model: model.name, id: row.id }, sources);
  const hasWritten = !isSameValue(after, loaded.known, model.values);
  if (hasWritten && !keys.some((key) => model.declares(key))) return;
  // Without a change, only an assignment of what was there already explains the result.
  const parts = hasWritten
    ? [...partsOf(after), ...partsOf(loaded.known)]
    : partsOf(after).filter((part) => !draft.hasOpened(sources.get(part)!));
  if (hasLike(model, parts, result)) return;
  const what = result.id === row.id ? 'a record' : 'an object';
  const message = `The callback of update returned ${what}, which would not be stored`;
  const hint =
    'Change the writer that it gets, as in Object.assign(record, changes), or use replace.';
  throw repositoryError('E_ARGUMENT', message, { model: model.name, id: row.id, hint });
}
