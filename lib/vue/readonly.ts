import { isReadonly, isShallow, readonly, toRaw, warn } from 'vue';
import { FacadeView } from '../frameworks/views/facade-view.js';
import { viewBehind } from '../frameworks/views/view.js';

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
  if (!(view instanceof FacadeView)) return member;
  view.readonlyView ??= new ReadonlyView(view.cell, view.family);
  return view.readonlyView.open();
}

/** Vue makes an object or array read-only by itself. `shallowReadonly` leaves members writable. */
export const readThrough = (proxy: unknown, member: unknown): unknown =>
  isReadonly(proxy) && !isShallow(proxy) ? withReadonlyFace(member) : member;
