import { copy, eachMember, isContainer } from '../../engine/data/copy.js';
import { getterOf, isObject, isPlain } from '../../engine/data/values.js';
import { runs } from '../../engine/interpreter/interpret.js';
import { isSchemaError } from '../../issues/error.js';
import type { Cell } from '../graph/cell.js';
import { cellFor } from '../graph/links.js';
import { refuse } from '../graph/places.js';
import { nodesAt } from '../graph/plan.js';
import { cellOf, rawOf, type Tree } from '../graph/tree.js';

type Getter = (this: unknown) => unknown;

/** Whether reading a key of a cell can call a getter. A writer takes no object with one of its own. */
export function mayHaveGetters({ raw, type, tree }: Cell): boolean {
  if (type === 'array') return Object.getPrototypeOf(raw) !== Array.prototype;
  if (!isPlain(raw)) return true;
  return !tree.writable && hasOwnGetters(raw);
}

/** The getters that have failed on a guard, since they read private fields. */
const needRawObject = new WeakSet<Getter>();

/** Calls a getter so that it is no way round the guard, and guards what it gives. */
export function callGetter(cell: Cell, key: string | symbol, getter: Getter): unknown {
  // A getter may look for keys that the schema does not declare, such as a cache.
  runs.active++;
  try {
    return guardResult(cell, key, resultOf(cell, getter));
  } finally {
    runs.active--;
  }
}

function resultOf(cell: Cell, getter: Getter): unknown {
  if (needRawObject.has(getter)) return callOnRawObject(cell, getter);
  try {
    const result = getter.call(cell.guard);
    // State that is kept in a WeakMap is simply not found for the guard.
    if (result !== undefined) return result;
  } catch (error) {
    if (isSchemaError(error) || (error as Error | undefined)?.name !== 'TypeError') throw error;
    const result = callOnRawObject(cell, getter);
    needRawObject.add(getter);
    return result;
  }
  return callOnRawObject(cell, getter);
}

/** For the time of the call, the raw object holds guards, and whatever is done to it is then undone. */
function callOnRawObject(cell: Cell, getter: Getter): unknown {
  const { raw, tree } = cell;
  const own = Object.getOwnPropertyDescriptors(raw);
  const lent = new Map<string, unknown>();
  for (const [key, { value, writable }] of Object.entries(own)) {
    if (writable) lent.set(key, cell.wrap(value, key));
  }
  const { busy } = tree;
  let changed: string | undefined;
  let result: unknown;
  tree.busy = true;
  try {
    for (const [key, guard] of lent) raw[key] = guard;
    result = getter.call(raw);
  } finally {
    tree.busy = busy;
    const added = Object.getOwnPropertyNames(raw).filter((key) => !Object.hasOwn(own, key));
    changed = added[0] ?? [...lent.keys()].find((key) => !Object.is(raw[key], lent.get(key)));
    for (const key of added) delete raw[key];
    for (const key of lent.keys()) Object.defineProperty(raw, key, own[key]);
  }
  if (changed === undefined) return result;
  const expected = 'a getter that changes nothing';
  return refuse(cell, changed, {
    code: tree.writable ? 'UNSUPPORTED_CHANGE' : 'READ_ONLY',
    expected,
  });
}

/** A result is no place in the data, so a writer does not link it. A reader does, to know its validators. */
function guardResult(cell: Cell, key: string | symbol, result: unknown): unknown {
  if (typeof result !== 'object' || result === null || cellOf(result)) return result;
  const { tree } = cell;
  const known = tree.cells.get(result);
  if (known?.live) return known.open();
  if (!isContainer(result, () => nodesAt(cell, key, result))) return result;
  const raw = withoutGuards(tree, result);
  return tree.writable ? cellFor(cell, key, raw)!.open() : cell.wrap(raw, key);
}

/** A getter that filters or sorts has put guards into its result, and no raw object may hold one. */
function withoutGuards(tree: Tree, result: object): object {
  const found = new Set([result]);
  let holdsGuard = false;
  for (const container of found) {
    if (hasOwnGetters(container)) continue;
    eachMember(container, (member) => {
      if (cellOf(member)?.tree === tree) holdsGuard = true;
      else if (isContainer(member) && !cellOf(member) && !tree.cells.get(member)?.live)
        found.add(member);
    });
  }
  if (!holdsGuard) return result;
  return copy(result, [], (value) =>
    cellOf(value)?.tree === tree ? (rawOf(value) as object) : found.has(value) || value,
  );
}

const hasOwnGetters = (container: object): boolean =>
  isObject(container) &&
  Object.getOwnPropertyNames(container).some((key) => getterOf(container, key));
