import { isReadonly, isShallow, readonly, shallowReadonly, toRaw, warn } from 'vue';
import { facades } from '../engine/data/guarded.js';
import { FacadeView } from '../frameworks/views/facade-view.js';
import { viewBehind, type View } from '../frameworks/views/view.js';

/**
 * A Map, Set or Date as `readonly(view)` returns it. Vue has no read-only Date, and its read-only Map
 * and Set would return the Dates in them as they are.
 */
export class ReadonlyView extends FacadeView {
  override wrap(member: unknown): unknown {
    const wrapped = withReadonlyFace(super.wrap(member));
    return typeof wrapped === 'object' && wrapped !== null ? readonly(wrapped) : wrapped;
  }

  /** A key may be one that `wrap` has returned. */
  override read(name: string, [first, ...rest]: unknown[]): unknown {
    return super.read(name, [isReadonly(first) ? toRaw(first) : first, ...rest]);
  }

  /** It warns and changes nothing, as Vue's read-only collections do. */
  override mutate(name: string, [key]: unknown[]): unknown {
    warn(`${name}() failed: target is readonly.`);
    if (this.cell.type === 'date') return this.read('getTime', []);
    if (name.startsWith('getOrInsert')) return this.read('get', [key]);
    if (name === 'delete') return false;
    return name === 'clear' ? undefined : this.face;
  }
}

function withReadonlyFace(member: unknown): unknown {
  const view = viewBehind(member);
  return view instanceof FacadeView ? readonlyViewOf(view).open() : member;
}

function readonlyViewOf(view: FacadeView): FacadeView {
  view.readonlyView ??= new ReadonlyView(view.cell, view.family);
  return view.readonlyView;
}

/**
 * `readonly(view.map)` is a proxy that Vue makes, and makes only once. It is made here in advance, so
 * that `plain` and the rest of the library know what it stands for.
 */
export function registerProxies(view: View): void {
  if (view.cell.type === 'date') return;
  const readonlyView = readonlyViewOf(view as FacadeView);
  for (const protect of [readonly, shallowReadonly]) readonlyView.register(protect(view.face));
}

const rawMaps = new WeakMap<View, object>();

/**
 * What `toRaw` returns for a Map with objects as keys. Before Vue's proxy calls `get`, it asks the `has`
 * of this object's prototype. The native one would find a key by its guard, but not by the object itself.
 */
export function rawMapOf(view: View): object {
  if (!rawMaps.has(view)) {
    const methods = Object.getOwnPropertyDescriptors(view.guard);
    const prototype = Object.create(Map.prototype, methods) as object;
    const raw = Object.freeze(Object.create(prototype) as object);
    facades.set(raw, view.cell);
    rawMaps.set(view, raw);
  }
  return rawMaps.get(view)!;
}

/** Vue makes an object or array read-only by itself. `shallowReadonly` leaves members writable. */
export const readThrough = (proxy: unknown, member: unknown): unknown =>
  isReadonly(proxy) && !isShallow(proxy) ? withReadonlyFace(member) : member;
