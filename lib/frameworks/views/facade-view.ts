import { emptyLike } from '../../engine/data/copy.js';
import { rawOf } from '../../guard/graph/tree.js';
import { MUTATORS } from '../../guard/handlers/facade.js';
import { INSPECT } from '../../guard/handlers/inspect.js';
import { KEYS, MEMBERS } from './changed-keys.js';
import { callGuard, View, viewMethod, type Method } from './view.js';

type Collection = Map<unknown, unknown>;

/** The methods that combine or compare Sets. */
const SET_OPERATIONS = /^(union|intersection|difference|symmetricDifference|is[A-Z])/;

/**
 * The view of a Map, Set or Date. Like its guard it is a real one, with methods of its own. Its slots
 * mirror the committed data, for `new Date(view)`, `structuredClone` and matchers.
 */
export class FacadeView extends View {
  readonly face: object = this.register(createFace(this));
  /** A second view of the same data, for the framework's read-only proxies. */
  readonlyView: FacadeView | undefined;
  /** Some key is an object, or has been. */
  hasObjectKeys = false;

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
    this.readonlyView?.mirror(key);
    if (cell.type === 'date') {
      Date.prototype.setTime.call(face, Number(cell.raw));
      return;
    }
    this.hasObjectKeys ||= typeof key === 'object' && key !== null;
    const guard = this.guard as Collection;
    const isThere = guard.has(key);
    const slot = isThere ? cell.wrap(key, key) : (cell.tree.cells.get(key as object)?.guard ?? key);
    if (!isThere) this.natives.delete.call(face, slot);
    else if (cell.type === 'map') Map.prototype.set.call(face, slot, guard.get(key));
    else Set.prototype.add.call(face, slot);
  }

  /** A member as this view returns it. */
  wrap(member: unknown): unknown {
    return this.family.wrap(member);
  }

  mutate(name: string, args: unknown[]): unknown {
    const { cell } = this;
    const admitted = args.map(this.family.admit);
    const key = rawOf(admitted[0]);
    const result = callGuard(this, name, admitted);
    if (cell.type === 'date' || !cell.tree.transaction) this.mirror(key);
    if (name.startsWith('getOrInsert')) this.track(key);
    return this.wrap(result);
  }

  read(name: string, args: unknown[]): unknown {
    const [first, self] = args;
    if (name === 'has' || name === 'get') {
      this.track(rawOf(first));
      return this.wrap(callGuard(this, name, args));
    }
    this.track(name === 'keys' ? KEYS : MEMBERS);
    if (name === 'keys' || name === 'values' || name === 'entries') return iterate(this, name);
    if (name !== 'forEach') return callGuard(this, name, args);
    for (const [key, member] of iterate(this, 'entries') as Iterable<unknown[]>)
      (first as Method).call(self, member, key, this.face);
    return undefined;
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
  // Vue's `readonly` returns a frozen Map or Set as it is, with all its methods.
  return cell.type === 'date' ? Object.freeze(face) : face;
}

const methodTables: Record<string, PropertyDescriptorMap> = {};

/**
 * A method for each that the guard has in place of a native one. They are configurable, since a proxy
 * of the face could not replace them otherwise.
 */
function methodsLike(guard: object, blank: object): PropertyDescriptorMap {
  const methods: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(guard);
  for (const key of Reflect.ownKeys(methods)) {
    const native: unknown = Reflect.get(blank, key);
    if (key === 'size') methods[key] = { get: viewMethod(() => 0, sizeOf) };
    else if (key !== INSPECT)
      methods[key] = { value: methodFor(native as Method), configurable: true };
  }
  return methods;
}

function sizeOf(view: View): unknown {
  view.track(KEYS);
  return view.cell.raw.size;
}

function methodFor(native: Method): Method {
  // An iterator is `entries` or `values` under another key, and `Set#keys` is `values`.
  const { name } = native;
  if (MUTATORS.test(name))
    return viewMethod(native, (view: FacadeView, args) => view.mutate(name, args));
  if (!SET_OPERATIONS.test(name))
    return viewMethod(native, (view: FacadeView, args) => view.read(name, args));
  // Iterating tracks the members, and works also where `this` is a proxy of the face.
  return function (...args) {
    return native.apply(new Set(this as Set<unknown>), args);
  };
}

const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object;

/** Like a native iterator it has no `return`. That of a generator would throw in Vue's wrapper. */
function iterate(view: FacadeView, part: 'keys' | 'values' | 'entries'): Iterable<unknown> {
  const source = (view.guard as Collection)[part]();
  const wrap = (member: unknown): unknown => view.wrap(member);
  function next(): IteratorResult<unknown> {
    const step = source.next();
    if (step.done) return step;
    const value = part === 'entries' ? (step.value as unknown[]).map(wrap) : wrap(step.value);
    return { value, done: false };
  }
  return Object.assign(Object.create(iteratorPrototype) as Iterable<unknown>, { next });
}
