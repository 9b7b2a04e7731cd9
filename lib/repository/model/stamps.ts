import type { Path } from '../../../types/issue.js';
import type { Stamps } from '../../../types/repository.js';
import { isDate, isObject, isPlain, put, type Fields } from '../../engine/data/values.js';
import { unwrap } from '../../index.js';
import { render } from '../../issues/render.js';
import { repositoryError } from '../errors.js';

export const STAMPS: readonly string[] = ['createdAt', 'updatedAt', 'createdBy', 'updatedBy'];

/** Takes a record apart into the model's data and the stamps that it carries. */
export function splitStamps(given: unknown): { data: unknown; stamps: Fields } {
  const record = unwrap(given);
  const stamps: Fields = {};
  if (!isObject(record) || !isPlain(record) || !STAMPS.some((name) => name in record)) {
    return { data: record, stamps };
  }
  const data = {};
  for (const key of Reflect.ownKeys({ ...record })) {
    const isStamp = typeof key === 'string' && STAMPS.includes(key);
    put(isStamp ? stamps : data, key, unwrap(record[key]));
  }
  return { data, stamps };
}

export function isSameStamp(given: unknown, stored: unknown): boolean {
  return isDate(given) && isDate(stored) ? given.getTime() === stored.getTime() : given === stored;
}

/** Throws if a record carries a stamp that is not the stored one. */
export function checkStamps(
  given: Fields,
  stored: Partial<Stamps>,
  place: { model: string; id: string; path?: Path },
): void {
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || isSameStamp(value, stored[name as keyof Stamps])) continue;
    throw repositoryError('E_READ_ONLY', `Cannot set ${render(name)}: the repository keeps it`, {
      ...place,
      path: [...(place.path ?? []), name],
      hint: 'Leave it out of the record. For a time or a user of your own, declare another key.',
    });
  }
}
