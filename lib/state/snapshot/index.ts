import type { Reader } from '../../../types/guard.js';
import { eachMember, fill, sameMembers } from '../../engine/data/copy.js';
import type { Fields } from '../../engine/data/values.js';
import type { Cell } from '../../guard/graph/cell.js';
import { cellFor } from '../../guard/graph/links.js';
import { inheritSecrets } from '../../guard/graph/secrecy.js';
import { markSnapshot } from '../../guard/graph/snapshot-mark.js';
import { cellOf } from '../../guard/graph/tree.js';
import { tableOf } from '../../guard/graph/writer-table.js';
import { MUTATORS } from '../../guard/handlers/facade.js';
import { demandGuard } from '../../guard/identify.js';
import { errorFor } from '../../issues/error.js';
import { defaults } from '../../issues/settings.js';
import { shared } from '../../issues/shared.js';
import { atCaller } from '../../issues/stack.js';
import { cacheOf, invalidator, SnapshotCache } from './cache.js';
import { draftOf, type Draft } from './draft.js';

const calls = shared('snapshotPasses', { count: 0 });

/** A cell whose snapshot is being made, with the cells of the members at the keys of its draft. */
interface Job {
  cell: Cell;
  draft: Draft;
  members: (Cell | undefined)[];
}

/**
 * A deeply frozen plain copy of a guard's data. Parts that did not change since the last snapshot,
 * and an unchanged whole, are the same objects as they were then.
 *
 * @example
 * const before = snapshot(store);
 */
export function snapshot<T>(guard: T): Reader<T> {
  try {
    const cell = demandGuard(guard);
    cell.tree.catchUp('batch');
    return snapshotOf(cell) as Reader<T>;
  } catch (thrown) {
    throw atCaller(thrown, snapshot);
  }
}

/** The snapshot of the data as the writer knows it. */
export function snapshotOf(root: Cell): object {
  const { tree } = root;
  if (cacheOf(root)?.current) return cacheOf(root)!.copy!;
  if (!tree.observers.includes(invalidator)) tree.observers = [invalidator, ...tree.observers];
  const pass = ++calls.count;
  // Members are finished before their holders. Only in a cycle is a copy needed before it is filled.
  const todo: (Cell | Job)[] = [root];
  while (todo.length) {
    const next = todo.pop()!;
    if ('draft' in next) finish(next);
    else if (!cacheOf(next)?.current && cacheOf(next)?.pass !== pass) {
      const job = start(next, pass);
      todo.push(job);
      for (const member of job.members) if (member && !cacheOf(member)?.current) todo.push(member);
    }
  }
  if (tree.writable) tableOf(tree).releaseLingering();
  return cacheOf(root)!.copy!;
}

/** A reader links a member only when it is read. */
const memberCell = (cell: Cell, key: unknown, member: unknown): Cell | undefined =>
  cell.tree.writable ? cellFor(cell, key, member) : cellOf(cell.wrap(member, key));

function start(cell: Cell, pass: number): Job {
  const cache = (cell.snapshot ??= new SnapshotCache()) as SnapshotCache;
  const draft = draftOf(cell, cache);
  const members = draft.keys.map((key) =>
    memberCell(cell, key, (draft.copy as Fields)[key as string]),
  );
  if (!cell.isProxied)
    eachMember(cell.contents, (member, key) => members.push(memberCell(cell, key, member)));
  cache.pass = pass;
  cache.draft = draft.copy;
  cache.inCycle = false;
  return { cell, draft, members };
}

function copyOf(cell: Cell): object {
  const cache = cacheOf(cell)!;
  if (cache.draft) cache.inCycle = true;
  return cache.draft ?? cache.copy!;
}

function finish({ cell, draft, members }: Job): void {
  const { copy, keys, isDense } = draft;
  const cache = cacheOf(cell)!;
  let hasNewMember = false;
  for (let i = 0; i < keys.length; i++) {
    const member = members[i];
    if (!member) continue;
    (copy as Fields)[keys[i] as string] = copyOf(member);
    hasNewMember ||= cacheOf(member)!.madeIn === cache.pass;
  }
  if (!cell.isProxied) {
    fill(copy, cell.contents, (member, key) => {
      const inner = memberCell(cell, key, member);
      return inner ? copyOf(inner) : member;
    });
  }
  if (
    !cache.copy ||
    cache.inCycle ||
    hasNewMember ||
    !isUnchanged(cache.copy as Fields, draft, cell)
  ) {
    cache.copy = freeze(copy, cell);
    cache.madeIn = cache.pass;
  }
  cache.draft = undefined;
  // Nobody tells a reader of changes, so its snapshot is compared each time.
  cache.current = cell.tree.writable && cell.live;
  cache.head = cache.current && isDense ? Infinity : 0;
  cache.tail = cache.head;
  cache.staleItems = undefined;
}

function isUnchanged(last: Fields, { copy, keys, start = 0 }: Draft, { type }: Cell): boolean {
  // Most often a member differs, and where is known, which spares a comparison of all.
  const differsAt = (key: unknown): boolean =>
    !Object.is((copy as Fields)[key as string], last[key as string]);
  if (type === 'array' && (keys.some(differsAt) || differsAt(start) || differsAt('length')))
    return false;
  if (type === 'object') for (const key in copy) if (differsAt(key)) return false;
  return sameMembers(last, copy);
}

function refuseChange(): never {
  const error = errorFor({ code: 'READ_ONLY', path: [], expected: 'no change' }, defaults.settings);
  throw atCaller(error, refuseChange);
}

/** `Object.freeze` leaves the contents of a Map, Set or Date open, so their mutators are replaced. */
function freeze(copy: object, cell: Cell): object {
  if (!cell.isProxied) {
    for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(copy))) {
      if (MUTATORS.test(name)) Object.defineProperty(copy, name, { value: refuseChange });
    }
  }
  markSnapshot(copy);
  inheritSecrets(copy, cell);
  return Object.freeze(copy);
}
