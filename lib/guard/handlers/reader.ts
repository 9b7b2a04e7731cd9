import { copy } from '../../engine/data/copy.js';
import { identified, IDENTIFY } from '../../engine/data/guarded.js';
import { isObject } from '../../engine/data/values.js';
import { runs } from '../../engine/interpreter/interpret.js';
import type { Node } from '../../engine/node.js';
import { Cell } from '../graph/cell.js';
import { attach, cellFor } from '../graph/links.js';
import { refuse } from '../graph/places.js';
import { invalidatePlan, planOf } from '../graph/plan.js';
import type { Tree } from '../graph/tree.js';
import { secretsOf } from '../secrets.js';
import { arrayMethods, toIndex } from './array-methods.js';
import { createFacade, refreshFacade } from './facade.js';
import { INSPECT, inspect } from './inspect.js';

/*
 * A Proxy must agree with its target about whatever is frozen. These stand-ins never are, so the
 * data may be. Node prints the target of a Proxy, and finds here how to print the data.
 */
const OBJECT_STAND_IN = { [INSPECT]: inspect };
const ARRAY_STAND_IN = Object.assign([], OBJECT_STAND_IN);

/** Keys that promises, loggers, matchers and frameworks look for on any object. */
const PROBES =
  /^(then|length|nodeType|tagName|hasAttribute|asymmetricMatch|inspect|constructor|callee|href|isSinonProxy|_isMockFunction|_isVue|jquery|test|window|(\$\$|@@|__).*)$/;

/** The data of a cell as it leaves the guard. */
export const exportData = (cell: Cell): object =>
  cell.tree.settings.copy
    ? copy(cell.raw, planOf(cell).nodes, (value) => cell.tree.cells.has(value))
    : cell.raw;

/** The traps of a reader. A writer reads in the same way. */
export class ReaderCell extends Cell implements ProxyHandler<object> {
  constructor(tree: Tree, raw: object) {
    super(tree, raw);
    // The engine looks the trap up at each read, and finds an own property sooner.
    // eslint-disable-next-line @typescript-eslint/unbound-method
    this.get = ReaderCell.prototype.get;
  }

  get(_: object, key: string | symbol): unknown {
    const member = this.raw[key];
    if (typeof member === 'object') {
      const { recent } = this;
      if (recent !== undefined && recent.raw === member && recent.key === key) return recent.proxy;
      return this.wrap(member, key);
    }
    return member === undefined || typeof member === 'function' ? this.lookUp(key, member) : member;
  }

  wrap(member: unknown, key: unknown): unknown {
    if (typeof member !== 'object' || member === null) return member;
    const cell = this.tree.cells.get(member);
    const settled = cell?.parent === this && (cell.key === key || typeof cell.key === 'number');
    if (!settled || !cell.proxy) return this.meet(member, key);
    if (typeof cell.key === 'string') this.recent = cell;
    return cell.proxy;
  }

  open(): object {
    if (this.proxy) return this.proxy;
    if (this.guard) return refreshFacade(this);
    const { raw } = this;
    if (!Array.isArray(raw) && !isObject(raw)) return createFacade(this);
    this.guard = this.proxy = new Proxy(
      Array.isArray(raw) ? ARRAY_STAND_IN : OBJECT_STAND_IN,
      this,
    );
    return this.guard;
  }

  /** Reads a member for the first time, or one that has several places. */
  private meet(member: object, key: unknown): unknown {
    const { raw, tree } = this;
    const list = Array.isArray(raw);
    if (key === '__proto__' && (list || isObject(raw)) && !Object.hasOwn(raw, key))
      return undefined;
    if (list) key = toIndex(key) ?? key;
    const cell = cellFor(this, key, member);
    if (!cell) return member;
    const keys = cell.keysIn(this);
    if (this.live && !(keys && (list || tree.writable || keys.includes(key))))
      attach(this, key, member);
    return cell.open();
  }

  /** Reads a key that has no value, or a function. */
  private lookUp(key: string | symbol, member: unknown): unknown {
    const { raw } = this;
    if (Array.isArray(raw)) {
      if (member) return (!Object.hasOwn(raw, key) && arrayMethods.get(key)) || member;
    } else if (typeof key === 'string' && !Object.hasOwn(raw, key)) {
      if (member) return key in Object.prototype && this.declares(key) ? undefined : member;
      if (key in raw || this.declares(key)) return undefined;
      if (key !== 'toJSON') return this.checkDeclared(key);
    }
    return key === 'toJSON' && !(key in raw) ? () => exportData(this) : member;
  }

  keepsSecret(path: [key?: unknown], value: unknown): boolean {
    return secretsOf(this)(path, value);
  }

  protected declares(key: string): boolean {
    return planOf(this).containers.some((node) => node.props?.has(key));
  }

  /** The `object(...)` that allows no other keys here, if there is one. */
  protected strictNode(): Node | undefined {
    return planOf(this).containers.find((node) => node.props && !node.rest);
  }

  /** Throws for a key that an `object(...)` has no room for, since it is most likely a typo. */
  private checkDeclared(key: string): undefined {
    const { tree } = this;
    if (!this.strictNode() || runs.active) return;
    if (PROBES.test(key) || this.mayProbe(key)) return;
    // The value may have left the branch of its plan: in a transaction, or under a reader.
    if (planOf(this).spans && !tree.busy && (tree.transaction || !tree.writable)) {
      invalidatePlan(tree.root);
      if (!this.strictNode() || this.declares(key)) return;
    }
    this.refuseUndeclared(key);
  }

  /** Whether the option `probes` lets an undeclared key read as `undefined`. */
  private mayProbe(key: string): boolean {
    const { probes, allowsProbe } = this.tree.settings;
    if (probes === undefined) return !!allowsProbe?.(key, [...this.strictNode()!.props!.keys()]);
    return typeof probes === 'boolean' ? probes : probes.includes(key);
  }

  protected refuseUndeclared(key: string): never {
    const declared = [...this.strictNode()!.props!.keys()];
    refuse(this, key, { code: 'ADDITIONAL_PROPERTY', expected: 'a declared key', declared });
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
    if (key === 'length' && Array.isArray(target)) return { ...found, writable: true };
    return 'value' in found
      ? { ...found, value: this.wrap(found.value, key), configurable: true }
      : { get: () => this.get(target, key), enumerable: !!found.enumerable, configurable: true };
  }

  set(_: object, key: string | symbol, value: unknown, receiver: object): boolean {
    // An object that inherits from a guard takes the value itself, as it would from plain data.
    if (receiver !== this.guard)
      return Reflect.set(Object.create(null) as object, key, value, receiver);
    this.assign(key, value);
    return true;
  }

  protected assign(key: string | symbol, _value: unknown): void {
    this.deny(key);
  }

  defineProperty(_: object, key: string | symbol, _descriptor: PropertyDescriptor): boolean {
    return this.deny(key);
  }

  deleteProperty(_: object, key: string | symbol): boolean {
    return this.deny(key, true);
  }

  setPrototypeOf(): boolean {
    return this.deny();
  }

  preventExtensions(): boolean {
    return this.deny();
  }

  mutate(method: string, _args: unknown[]): unknown {
    return this.deny(undefined, /^(pop|delete|clear)$/.test(method));
  }

  protected deny(key?: string | symbol, deletes?: boolean): never {
    const form = deletes ? 'deleteReadOnly' : undefined;
    const place = (Array.isArray(this.raw) ? toIndex(key) : undefined) ?? key;
    return refuse(this, place, { code: 'READ_ONLY', expected: 'no change', form });
  }
}
