import { emptyLike } from '../../engine/data/copy.js';
import { rawOf } from '../../guard/graph/tree.js';
import { MUTATORS } from '../../guard/handlers/facade.js';
import { INSPECT } from '../../guard/handlers/inspect.js';
import { KEYS, MEMBERS } from './changed-keys.js';
import { callGuard, View, viewMethod, type Method } from './view.js';

type Collection = Map<unknown, unknown>;

/**
 * The view of a Map, Set or Date. Like its guard it is a real one, with methods of its own. Its slots
 * mirror the committed data, for `new Date(view)`, `structuredClone` and matchers.
 */
export class FacadeView extends View {
  readonly face: object = this.register(createFace(this));

  override open(): object {
    const { cell, face } = this;
    if (cell.type === 'date') {
      // Nothing tells when its slot is read, so whoever gets a Date depends on its time.
      this.track(MEMBERS);
      this.mirror(undefined);
    } else if (
      !cell.tree.transaction &&
      Reflect.get(this.natives, 'size', face) !== cell.raw.size
    ) {
      // It is new, or has missed edits while nothing observed the writer.
      this.natives.clear.call(face);
      for (const key of (cell.raw as unknown as Collection).keys()) this.mirror(key);
    }
    return face;
  }

  private get natives(): Collection {
    return (this.cell.type === 'map' ? Map : Set).prototype as Collection;
  }

  /** Brings the slots up to date for one key. */
  mirror(key: unknown): void {
    const { cell, face } = this;
    if (cell.type === 'date') {
      Date.prototype.setTime.call(face, Number(cell.raw));
      return;
    }
    const guard = this.guard as Collection;
    const isThere = guard.has(key);
    const slot = isThere ? cell.wrap(key, key) : (cell.tree.cells.get(key as object)?.guard ?? key);
    if (!isThere) this.natives.delete.call(face, slot);
    else if (cell.type === 'map') Map.prototype.set.call(face, slot, guard.get(key));
    else Set.prototype.add.call(face, slot);
  }
}

function createFace(view: View): object {
  const { cell, guard, family } = view;
  const { framework } = family;
  const face = emptyLike(cell.raw);
  Object.defineProperties(face, (methodTables[cell.type] ??= methodsLike(guard, face)));
  for (const key of framework.markKeys)
    Object.defineProperty(face, key, { get: () => framework.markOf(view, key) });
  Object.setPrototypeOf(face, Reflect.getPrototypeOf(guard));
  return Object.freeze(face);
}

const methodTables: Record<string, PropertyDescriptorMap> = {};

/** A method for each that the guard has in place of a native one. */
function methodsLike(guard: object, blank: object): PropertyDescriptorMap {
  const methods: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(guard);
  for (const key of Reflect.ownKeys(methods)) {
    const native: unknown = Reflect.get(blank, key);
    if (key === 'size') methods[key] = { get: viewMethod(() => 0, sizeOf) };
    else if (key !== INSPECT) methods[key] = { value: methodFor(native as Method) };
  }
  return methods;
}

function sizeOf(view: View): unknown {
  view.track(KEYS);
  return view.cell.raw.size;
}

const methodFor = (native: Method): Method =>
  viewMethod(native, (view: FacadeView, args) =>
    MUTATORS.test(native.name) ? mutate(view, native.name, args) : read(view, native, args),
  );

function mutate(view: FacadeView, name: string, args: unknown[]): unknown {
  const { cell, family } = view;
  const admitted = args.map(family.admit);
  const key = rawOf(admitted[0]);
  const result = callGuard(view, name, admitted);
  if (cell.type === 'date' || !cell.tree.transaction) view.mirror(key);
  if (name.startsWith('getOrInsert')) view.track(key);
  return family.wrap(result);
}

function read(view: FacadeView, native: Method, args: unknown[]): unknown {
  // An iterator is `entries` or `values` under another key, and `Set#keys` is `values`.
  const { name } = native;
  const { cell, face, family } = view;
  const [first, self] = args;
  if (name === 'has' || name === 'get') {
    view.track(rawOf(first));
    return family.wrap(callGuard(view, name, args));
  }
  view.track(name === 'keys' ? KEYS : MEMBERS);
  if (cell.type === 'date') return callGuard(view, name, args);
  if (name === 'keys' || name === 'values' || name === 'entries') return iterate(view, name);
  // What remains, but for `forEach`, compares or combines Sets.
  if (name !== 'forEach') return native.apply(new Set(face as Set<unknown>), args);
  for (const [key, member] of iterate(view, 'entries') as Iterable<unknown[]>)
    (first as Method).call(self, member, key, face);
  return undefined;
}

function* iterate(view: View, part: 'keys' | 'values' | 'entries'): Generator {
  const { wrap } = view.family;
  for (const each of (view.guard as Collection)[part]())
    yield part === 'entries' ? (each as unknown[]).map(wrap) : wrap(each);
}
