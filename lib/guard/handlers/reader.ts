import { identified, IDENTIFY } from '../../engine/data/guarded.js';
import { getterOf, toIndex } from '../../engine/data/values.js';
import { atCaller, entryPoint } from '../../issues/stack.js';
import { exportData } from '../export-data.js';
import { Cell } from '../graph/cell.js';
import { cellFor } from '../graph/links.js';
import { refreshMirror } from '../graph/mirror.js';
import { errorAt } from '../graph/places.js';
import { secretsOf } from '../graph/secrecy.js';
import { cellOf, type Tree } from '../graph/tree.js';
import { arrayMethods, readingMethods } from './array-methods.js';
import { createFacade } from './facade.js';
import { callGetter, mayHaveGetters } from './getters.js';
import { INSPECT, inspect } from './inspect.js';
import { standInFor } from './stand-in.js';
import { checkRead, declares } from './undeclared-keys.js';

/* eslint-disable @typescript-eslint/unbound-method -- traps are named to mark where a stack starts */

/** Vue's `markRaw` defines this key. It is a mark on the guard, and no part of the data. */
const SKIP_MARK = '__v_skip';
const marked = new WeakSet<Cell>();

/** The traps of a reader. A writer reads in the same way. */
export class ReaderCell extends Cell implements ProxyHandler<object> {
  constructor(tree: Tree, raw: object) {
    super(tree, raw);
    // The engine looks the trap up at each read, and finds an own property sooner.
    this.get = new.target.prototype.get;
  }

  get(_: object, key: string | symbol): unknown {
    const member = this.raw[key];
    if (typeof member === 'object') {
      const { recent } = this;
      if (recent !== undefined && recent.raw === member && recent.key === key) return recent.guard;
      return this.wrap(member, key);
    }
    if (member !== undefined && typeof member !== 'function') return member;
    try {
      return this.readOther(key, member);
    } catch (thrown) {
      throw atCaller(thrown, this.get);
    }
  }

  /** Takes the place of `get` where a read can call a getter. */
  private getThroughGetters(target: object, key: string | symbol): unknown {
    const getter = key === '__proto__' ? undefined : getterOf(this.raw, key);
    if (!getter) return (Object.getPrototypeOf(this) as ReaderCell).get.call(this, target, key);
    try {
      return callGetter(this, key, getter);
    } catch (thrown) {
      throw atCaller(thrown, this.get);
    }
  }

  wrap(member: unknown, key: unknown): unknown {
    if (typeof member !== 'object' || member === null) return member;
    const cell = this.tree.cells.get(member, key);
    const isLinked = cell?.parent === this && (cell.key === key || typeof cell.key === 'number');
    if (!isLinked || !cell.isProxied) return this.linkAndWrap(member, key);
    const guard = cell.guard ?? cell.open();
    if (typeof cell.key === 'string') this.recent = cell;
    return guard;
  }

  open(): object {
    if (!this.isProxied) return this.guard ? refreshMirror(this) : createFacade(this);
    if (!this.guard && mayHaveGetters(this)) this.get = this.getThroughGetters;
    return (this.guard ??= new Proxy(standInFor(this), this));
  }

  /** Reads a member for the first time, or one that has several places. */
  private linkAndWrap(member: object, key: unknown): unknown {
    const { tree } = this;
    if (key === '__proto__' && this.isProxied && !Object.hasOwn(this.raw, key)) return undefined;
    if (this.type === 'array') key = toIndex(key) ?? key;
    // The caller may have put a guard into an object that it had just assigned.
    if (tree.writable && cellOf(member)?.tree === tree) return member;
    const cell = cellFor(this, key, member);
    if (!cell) return member;
    if (this.live && !this.isLinkedAt(cell, key)) tree.discover(this, key, member);
    return cell.open();
  }

  /** A writer has linked every place. A reader learns of each key when it is read. */
  private isLinkedAt(member: Cell, key: unknown): boolean {
    if (!member.isIn(this)) return false;
    if (this.type === 'array' || this.tree.writable) return true;
    return (member.places?.get(this) ?? [member.key]).includes(key);
  }

  /** Reads a key that has no value, or a function. */
  private readOther(key: string | symbol, member: unknown): unknown {
    const { raw } = this;
    if (Object.hasOwn(raw, key)) return member;
    if (this.type === 'array' && member)
      return arrayMethods.get(key) ?? ((this.isOrdinary && readingMethods.get(key)) || member);
    if (typeof key === 'symbol') return member;
    if (member) return key in Object.prototype && declares(this, key) ? undefined : member;
    if (key === SKIP_MARK && marked.has(this)) return true;
    if (key in raw || declares(this, key)) return undefined;
    if (key === 'toJSON') return entryPoint(() => exportData(this));
    if (this.type === 'object') checkRead(this, key);
    return undefined;
  }

  keepsSecret(path: [key?: unknown], value: unknown): boolean {
    return secretsOf(this)(path, value);
  }

  /** Where Node shows the handler of a Proxy, as its REPL does. */
  [INSPECT](...args: Parameters<typeof inspect>): unknown {
    return inspect.apply(this.guard, args);
  }

  has(_: object, key: string | symbol): boolean {
    if (key !== IDENTIFY) return key in this.raw;
    identified.handler = this;
    return false;
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.raw);
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.raw);
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const found = Reflect.getOwnPropertyDescriptor(this.raw, key);
    if (!found) return undefined;
    if (key === 'length' && this.type === 'array') return { ...found, writable: true };
    return 'value' in found
      ? { ...found, value: this.wrap(found.value, key), configurable: true }
      : { get: () => this.get(target, key), enumerable: !!found.enumerable, configurable: true };
  }

  set(_: object, key: string | symbol, value: unknown, receiver: object): boolean {
    // An object that inherits from a guard takes the value itself, as it would from plain data.
    if (receiver !== this.guard)
      return Reflect.set(Object.create(null) as object, key, value, receiver);
    try {
      this.assign(key, value);
      return true;
    } catch (thrown) {
      throw atCaller(thrown, this.set);
    }
  }

  defineProperty(_: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    try {
      if (key === SKIP_MARK && descriptor.enumerable === false) marked.add(this);
      else this.define(key, descriptor);
      return true;
    } catch (thrown) {
      throw atCaller(thrown, this.defineProperty);
    }
  }

  deleteProperty(_: object, key: string | symbol): boolean {
    try {
      this.remove(key);
      return true;
    } catch (thrown) {
      throw atCaller(thrown, this.deleteProperty);
    }
  }

  setPrototypeOf(): boolean {
    throw atCaller(this.refusal(), this.setPrototypeOf);
  }

  preventExtensions(): boolean {
    throw atCaller(this.refusal(), this.preventExtensions);
  }

  protected assign(key: string | symbol, _value: unknown): void {
    throw this.refusal(key);
  }

  protected define(key: string | symbol, _descriptor: PropertyDescriptor): void {
    throw this.refusal(key);
  }

  protected remove(key: string | symbol): void {
    throw this.refusal(key, true);
  }

  mutate(method: string, _args: unknown[]): unknown {
    throw this.refusal(undefined, /^(pop|delete|clear)$/.test(method));
  }

  /** The error for a change that this kind of guard never allows. */
  protected refusal(key?: string | symbol, deletes?: boolean): Error {
    const form = deletes ? 'deleteReadOnly' : undefined;
    const place = (this.type === 'array' ? toIndex(key) : undefined) ?? key;
    return errorAt(this, place, { code: 'READ_ONLY', expected: 'no change', form });
  }
}
