import type { Issue } from '../../types/issue.js';
import { isObject, put, read, type Fields } from '../engine/data/values.js';
import { expectThat } from './malformed.js';
import type { LIVRErrors } from './notation.js';
import { notedLengths } from './positions.js';

const isIssue = (issue: unknown): issue is Issue =>
  isObject(issue) && typeof issue.code === 'string' && Array.isArray(issue.path);

/** Enters an issue below `holder.errors`. Where two are about one place, the first stays. */
function enter(holder: Fields, { code, path, expected }: Issue): void {
  const lengths = notedLengths(expected);
  // Lists around the LIVR validator note no length.
  let unnoted = path.filter((key) => typeof key === 'number').length - lengths.length;
  let key: string | number = 'errors';
  for (const next of path) {
    const inner: unknown = read(holder, key) ?? (typeof next === 'number' ? [] : {});
    if (typeof inner === 'string') return;
    if (typeof next === 'number' && Array.isArray(inner)) {
      const length = unnoted-- > 0 ? next + 1 : lengths.shift()!;
      while (inner.length < length) inner.push(null);
    }
    put(holder, key, inner);
    [holder, key] = [inner as Fields, next];
  }
  put(holder, key, read(holder, key) ?? (code === 'MISSING_REQUIRED' ? 'REQUIRED' : code));
}

/**
 * LIVR's error object for some issues: codes, in the shape of the data. It is `null` for no issues.
 *
 * @example
 * const result = signup.safeParse(input);
 * if (!result.success) reply(400, toLIVRErrors(result.error.issues)); // { email: 'WRONG_EMAIL' }
 */
export function toLIVRErrors(issues: readonly Issue[]): LIVRErrors | null {
  expectThat(Array.isArray(issues) && issues.every(isIssue), [], 'a list of issues', issues);
  const holder: { errors: LIVRErrors | null } = { errors: null };
  for (const issue of issues) enter(holder, issue);
  return holder.errors;
}
