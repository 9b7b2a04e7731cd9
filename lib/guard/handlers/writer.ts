import { rethrowUnexpected } from '../../engine/interpreter/interpret.js';
import { deleteItem, mutateArray, setItem, setLength } from '../edits/containers/array.js';
import { mutateCollection } from '../edits/containers/collection.js';
import { deleteKey, setKey } from '../edits/containers/object.js';
import { admit, NO_ACCESSOR } from '../edits/intake.js';
import { change } from '../edits/operation.js';
import { refuse, unsupported } from '../graph/places.js';
import { toIndex } from './array-methods.js';
import { ReaderCell } from './reader.js';

/** The traps of a writer. Each turns what was asked into edits, within one `change`. */
export class WriterCell extends ReaderCell {
  protected override assign(key: string | symbol, value: unknown): void {
    if (this.overwrite(key, value)) return;
    // On plain data this would set the prototype.
    if (key === '__proto__' && !Object.hasOwn(this.raw, key) && !this.declares(key)) {
      if (this.strictNode()) this.refuseUndeclared(key);
      this.deny(key);
    }
    this.store(key, value);
  }

  /** The most common write, of one primitive over another, needs no journal: it is tested first. */
  private overwrite(key: string | symbol, value: unknown): boolean {
    const { tree, raw, plan } = this;
    if (
      typeof value === 'object' ||
      value === undefined ||
      plan?.containers.length !== 1 ||
      plan.spans
    )
      return false;
    if (tree.busy || tree.transaction || tree.observers.length || tree.settings.parse) return false;
    const node = plan.containers[0].child!(key);
    if (!node || !Object.hasOwn(raw, key) || (!this.childless && typeof raw[key] === 'object'))
      return false;
    tree.busy = true;
    try {
      if (!node.test(value, plan.remainingDepth)) return false;
    } catch (thrown) {
      rethrowUnexpected(thrown);
      return false;
    } finally {
      tree.busy = false;
    }
    try {
      raw[key] = value;
      return true;
    } catch {
      // The data is frozen, which the long way puts into words.
      return false;
    }
  }

  private store(key: string | symbol, value: unknown): void {
    change(this, () => {
      if (!Array.isArray(this.raw)) setKey(this, key, admit(this, key, value));
      else if (key === 'length') setLength(this, value);
      else setItem(this, this.index(key), value);
    });
  }

  private index(key: string | symbol): number {
    return (
      toIndex(key) ??
      refuse(this, key, { code: 'INVALID_KEY', expected: 'an array index', form: 'arrayIndex' })
    );
  }

  override defineProperty(
    _: object,
    key: string | symbol,
    descriptor: PropertyDescriptor,
  ): boolean {
    if ('get' in descriptor || 'set' in descriptor) unsupported(this, key, NO_ACCESSOR);
    const { writable, enumerable, configurable } = descriptor;
    const hidden = key === 'length' && Array.isArray(this.raw);
    if (writable === false || enumerable === hidden || configurable === hidden) this.deny(key);
    if ('value' in descriptor || !Object.hasOwn(this.raw, key)) this.store(key, descriptor.value);
    return true;
  }

  override deleteProperty(_: object, key: string | symbol): boolean {
    change(this, () => {
      if (!Array.isArray(this.raw)) deleteKey(this, key);
      else if (toIndex(key) !== undefined || Object.hasOwn(this.raw, key))
        deleteItem(this, this.index(key));
    });
    return true;
  }

  override mutate(method: string, args: unknown[]): unknown {
    return change(this, () => (this.proxy ? mutateArray : mutateCollection)(this, method, args));
  }

  protected override deny(key?: string | symbol): never {
    return unsupported(
      this,
      key,
      'an ordinary property, with no change of prototype or attributes',
    );
  }
}
