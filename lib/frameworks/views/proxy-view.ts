import { IDENTIFY } from '../../engine/data/guarded.js';
import { getterOf, type Fields } from '../../engine/data/values.js';
import { standInFor } from '../../guard/handlers/stand-in.js';
import { arrayMethodFor } from './array-methods.js';
import { KEYS } from './changed-keys.js';
import { atUser, View } from './view.js';

/* eslint-disable @typescript-eslint/unbound-method -- traps are named to mark where a stack starts */

/** The view of an object or array. It is the handler of its face, and each trap goes on to the guard. */
export class ProxyView extends View implements ProxyHandler<object> {
  readonly face: object = this.register(new Proxy(standInFor(this.cell), this));

  get(_: object, key: string | symbol, receiver: unknown): unknown {
    const { cell, family } = this;
    const mark = family.framework.markOf(this, key);
    if (mark !== undefined) return mark;
    // A getter of a class reads from the guard, and `toJSON` gives the raw data.
    const readsAll = key === 'toJSON' || (!cell.isOrdinary && getterOf(cell.raw, key));
    if (readsAll) this.trackAll();
    else this.track(key);
    try {
      const member = (this.guard as Fields)[key];
      const isArrayMethod = cell.type === 'array' && typeof member === 'function';
      if (isArrayMethod) return arrayMethodFor(cell, key) ?? member;
      const wrapped = family.wrap(member);
      return receiver === this.face ? wrapped : family.framework.readThrough(receiver, wrapped);
    } catch (thrown) {
      throw atUser(thrown, this.get);
    }
  }

  has(_: object, key: string | symbol): boolean {
    if (key === IDENTIFY) return key in this.guard;
    if (this.family.framework.markOf(this, key) !== undefined) return true;
    this.track(key);
    return key in this.guard;
  }

  ownKeys(): (string | symbol)[] {
    this.track(KEYS);
    return Reflect.ownKeys(this.guard);
  }

  /** `Object.keys` asks this of each key, and must not depend on the values. */
  getOwnPropertyDescriptor(_: object, key: string | symbol): PropertyDescriptor | undefined {
    this.track(KEYS);
    const found = Reflect.getOwnPropertyDescriptor(this.guard, key);
    return found && 'value' in found ? { ...found, value: this.family.wrap(found.value) } : found;
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.guard);
  }

  set(_: object, key: string | symbol, value: unknown, receiver: object): boolean {
    const { face, guard, family } = this;
    return forward(this.set, () =>
      Reflect.set(guard, key, family.admit(value), receiver === face ? guard : receiver),
    );
  }

  defineProperty(_: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return forward(this.defineProperty, () => Reflect.defineProperty(this.guard, key, descriptor));
  }

  deleteProperty(_: object, key: string | symbol): boolean {
    return forward(this.deleteProperty, () => Reflect.deleteProperty(this.guard, key));
  }

  setPrototypeOf(_: object, prototype: object | null): boolean {
    return forward(this.setPrototypeOf, () => Reflect.setPrototypeOf(this.guard, prototype));
  }

  preventExtensions(): boolean {
    return forward(this.preventExtensions, () => Reflect.preventExtensions(this.guard));
  }
}

function forward(trap: (...args: never[]) => unknown, change: () => boolean): boolean {
  try {
    return change();
  } catch (thrown) {
    throw atUser(thrown, trap);
  }
}
