import type { Path } from '../../../types/issue.js';
import { isObject } from '../../engine/data/values.js';
import { persistError } from '../error.js';
import { demandExtent, demandLength } from './limits.js';
import { parseJSON, revive, serialize } from './serialize.js';

/** The version of the saved text. A release has to open every earlier one: see test/persist/fixtures. */
const FORMAT = 1;

/** What is saved under a key. */
export interface Envelope {
  /** The application's version of the state. */
  version: number;
  state: unknown;
  /** The keys of the initial state that were deleted, which a later load must not take for new ones. */
  deleted: Path[];
}

export function encode({ version, state, deleted }: Envelope): string {
  const head = JSON.stringify({ format: FORMAT, version, ...(deleted.length && { deleted }) });
  return demandLength(`${head.slice(0, -1)},"state":${serialize(state)}}`);
}

export const isVersion = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

export function decode(text: string): Envelope {
  const json = parseJSON(text);
  const { format, version, state, deleted = [] } = isObject(json) ? json : ({} as never);
  if (isVersion(format) && format > FORMAT)
    throw persistError('E_NEWER_VERSION', `The text has format ${format}, from a later release`);
  const isKnown = format === FORMAT || format === undefined;
  if (!isKnown || !isVersion(version) || state === undefined || !Array.isArray(deleted))
    throw persistError('E_UNREADABLE', 'The text is not saved state');
  if (format === FORMAT) return { version, state: revive(state), deleted: deleted as Path[] };
  // Zustand saves the same two keys, with the state as plain JSON.
  demandExtent(state);
  return { version, state, deleted: [] };
}
