import { current } from '../../engine/context.js';
import { toIndex } from '../../engine/data/values.js';
import { catchUpQuietly, write } from '../edits/catch-up.js';
import { deleteItem, mutateArray, setItem, setLength } from '../edits/containers/array.js';
import { mutateCollection } from '../edits/containers/collection.js';
import { deleteKey, setKeyInput } from '../edits/containers/object.js';
import type { Cell } from '../graph/cell.js';
import { errorAt, NO_ACCESSOR, refuse, unsupported } from '../graph/places.js';
import { ReaderCell } from './reader.js';
import { declares, refuseUndeclared, strictNodeOf } from './undeclared-keys.js';

const indexIn = (list: Cell, key: string | symbol): number =>
  toIndex(key) ??
  refuse(list, key, { code: 'INVALID_KEY', expected: 'an array index', form: 'arrayIndex' });

function setMember(cell: Cell, key: string | symbol, value: unknown): void {
  if (cell.type === 'object') setKeyInput(cell, key, value);
  else if (key === 'length') setLength(cell, value);
  else setItem(cell, indexIn(cell, key), value);
}

function deleteMember(cell: Cell, key: string | symbol): void {
  if (cell.type === 'object') deleteKey(cell, key);
  else if (toIndex(key) !== undefined || Object.hasOwn(cell.raw, key))
    deleteItem(cell, indexIn(cell, key));
}

/** The traps of a writer. Each turns what was asked into edits, within one `write`. */
export class WriterCell extends ReaderCell {
  protected override assign(key: string | symbol, value: unknown): void {
    if (this.overwrite(key, value)) return;
    // On plain data this would set the prototype.
    if (key === '__proto__' && !Object.hasOwn(this.raw, key) && !declares(this, key)) {
      if (strictNodeOf(this)) refuseUndeclared(this, key);
      throw this.refusal(key);
    }
    write(this, () => setMember(this, key, value), this.fillsEmptyKey(key));
  }

  /** Whether a write to this key is the second half of a `??=`. */
  protected fillsEmptyKey(_key: string | symbol): boolean {
    return false;
  }

  /** The most common write, of one primitive over another, needs no edit where nobody looks on. */
  private overwrite(key: string | symbol, value: unknown): boolean {
    const { tree, raw, plan } = this;
    if (typeof value === 'object' || value === undefined) return false;
    if (plan?.containers.length !== 1 || plan.spans) return false;
    if (tree.busy || tree.transaction || tree.observers.length || tree.settings.parse) return false;
    if (tree.shadows.mayBeBehind || tree.settings.context !== current.context) return false;
    const node = plan.containers[0].child!(key);
    if (!node || !Object.hasOwn(raw, key) || (!this.childless && typeof raw[key] === 'object'))
      return false;
    tree.busy = true;
    try {
      if (!node.test(value, plan.remainingDepth)) return false;
      raw[key] = value;
      return true;
    } catch {
      // The test threw, or the data is frozen. The long way meets the same, and puts it into words.
      return false;
    } finally {
      tree.busy = false;
    }
  }

  protected override define(key: string | symbol, descriptor: PropertyDescriptor): void {
    if ('get' in descriptor || 'set' in descriptor) unsupported(this, key, NO_ACCESSOR);
    const { writable, enumerable, configurable } = descriptor;
    const hidden = key === 'length' && this.type === 'array';
    if (writable === false || enumerable === hidden || configurable === hidden)
      throw this.refusal(key);
    if ('value' in descriptor || !Object.hasOwn(this.raw, key))
      write(this, () => setMember(this, key, descriptor.value));
  }

  protected override remove(key: string | symbol): void {
    write(this, () => deleteMember(this, key));
  }

  override mutate(method: string, args: unknown[]): unknown {
    const mutate = this.type === 'array' ? mutateArray : mutateCollection;
    return write(this, () => mutate(this, method, args));
  }

  protected override refusal(key?: string | symbol): Error {
    const expected = 'an ordinary property, with no change of prototype or attributes';
    return errorAt(this, key, { code: 'UNSUPPORTED_CHANGE', expected });
  }
}

/** The right side of a `??=` may read so many other empty keys before the write. */
const MAX_EMPTY_READS = 16;

/**
 * A writer with `copy` or `parse` stores another object than it is given. Since `??=` and `||=` go on
 * with the given one, it follows that one where a read of an empty key came before the write.
 */
export class IsolatingWriterCell extends WriterCell {
  override get(target: object, key: string | symbol): unknown {
    const { tree } = this;
    const { shadows } = tree;
    if (shadows.hasCopies) catchUpQuietly(tree, 'write');
    const member = super.get(target, key);
    if (member) return member;
    shadows.emptyReads.push([this, key]);
    if (shadows.emptyReads.length > MAX_EMPTY_READS) shadows.emptyReads.shift();
    shadows.schedule();
    return member;
  }

  protected override fillsEmptyKey(key: string | symbol): boolean {
    const { shadows } = this.tree;
    const { length } = shadows.emptyReads;
    shadows.emptyReads = shadows.emptyReads.filter(([cell, read]) => cell !== this || read !== key);
    return shadows.emptyReads.length < length;
  }
}
