import type { Path } from '../../../types/issue.js';
import type { Stamps } from '../../../types/repository.js';
import { isDate, isObject, isPlain, put, type Fields } from '../../engine/data/values.js';
import { unwrap } from '../../index.js';
import { render } from '../../issues/render.js';
import { repositoryError } from '../errors.js';

export const STAMPS: readonly string[] = ['createdAt', 'updatedAt', 'createdBy', 'updatedBy'];

/** The stamps of a record that was inserted at this time. */
export function newStamps(time: number, actor: string | null): Stamps {
  const stamps = { createdAt: new Date(time), updatedAt: new Date(time) };
  return actor === null ? stamps : { ...stamps, createdBy: actor, updatedBy: actor };
}

/**
 * The stamps of a record that was changed at this time. `updatedAt` goes up with every change, even
 * within a millisecond or by a clock that is behind, so that it tells versions apart.
 */
export function nextStamps(before: Stamps, time: number, actor: string | null): Stamps {
  const { createdAt, createdBy, updatedAt } = before;
  return {
    createdAt,
    updatedAt: new Date(Math.max(time, updatedAt.getTime() + 1)),
    ...(createdBy !== undefined && { createdBy }),
    ...(actor !== null && { updatedBy: actor }),
  };
}

/** Takes a record apart into the model's data and the stamps that it carries. */
export function splitStamps(given: unknown): { data: unknown; stamps: Fields } {
  const record = unwrap(given);
  if (!isObject(record) || !isPlain(record)) return { data: record, stamps: {} };
  const { createdAt, updatedAt, createdBy, updatedBy, ...data } = record;
  const stamps = {
    createdAt: unwrap(createdAt),
    updatedAt: unwrap(updatedAt),
    createdBy,
    updatedBy,
  };
  if (!STAMPS.some((name) => name in record)) return { data: record, stamps };
  for (const key of Object.keys(data)) {
    if (typeof data[key] === 'object') put(data, key, unwrap(data[key]));
  }
  return { data, stamps };
}

/** The stamps of a record that may have been through JSON, where its times became text. */
export function reviveStamps(stamps: Fields): Fields {
  const revived = { ...stamps };
  for (const name of ['createdAt', 'updatedAt']) {
    const text = stamps[name];
    if (typeof text === 'string' && new Date(text).toJSON() === text)
      revived[name] = new Date(text);
  }
  return revived;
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
  for (const name of STAMPS) {
    const value = given[name];
    if (value === undefined || isSameStamp(value, stored[name as keyof Stamps])) continue;
    throw repositoryError('E_READ_ONLY', `Cannot set ${render(name)}: the repository keeps it`, {
      ...place,
      path: [...(place.path ?? []), name],
      hint: 'Leave it out of the record. For a time or a user of your own, declare another key.',
    });
  }
}
