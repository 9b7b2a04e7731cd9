import type { ChangeOptions, Patch } from '../../../types/guard.js';
import { copy, eachMember } from '../../engine/data/copy.js';
import { isDate, isMap, isObject, isSet, read, tagOf, toIndex } from '../../engine/data/values.js';
import { holdsSecret } from '../../engine/masking.js';
import { change } from '../../guard/edits/catch-up.js';
import { replaceItems } from '../../guard/edits/containers/array.js';
import {
  deleteEntry,
  mutateCollection,
  setEntry,
} from '../../guard/edits/containers/collection.js';
import { deleteKey, setKey } from '../../guard/edits/containers/object.js';
import { admit } from '../../guard/edits/intake/admit.js';
import { operate } from '../../guard/edits/operation.js';
import type { Cell } from '../../guard/graph/cell.js';
import { cellOf } from '../../guard/graph/tree.js';
import { demandWriter } from '../../guard/identify.js';
import { fail } from '../../issues/error.js';
import { fromPointer, isPointer } from '../../issues/pointer.js';
import { clip } from '../../issues/render.js';
import { atCaller } from '../../issues/stack.js';
import { originOf } from '../transaction.js';
import { ABSENT, equal, memberOf, sizeOf } from './values.js';

/** How many values a patch may copy, beyond as many as the data has. */
const FREE_COPIES = 50_000;

/** Gives a container the contents of another, since the watched value itself cannot be replaced. */
function refill(cell: Cell, value: object): void {
  const raw: object = cell.raw;
  if (Array.isArray(raw)) replaceItems(cell, 0, raw.length, value as unknown[]);
  else if (isDate(raw)) mutateCollection(cell, 'setTime', [+value]);
  else if (isObject(raw)) {
    for (const key of Object.keys(raw)) if (!Object.hasOwn(value, key)) deleteKey(cell, key);
    eachMember(value, (member, key) => setKey(cell, key as string, member));
  } else {
    mutateCollection(cell, 'clear', []);
    (value as Map<unknown, unknown>).forEach((member, key) => setEntry(cell, key, member));
  }
}

/** Applies the operations of one patch. */
class Patcher {
  private index = 0;
  private copied = 0;
  private allowed: number | undefined;

  constructor(private readonly base: Cell) {}

  applyAll(patches: unknown): void {
    if (!Array.isArray(patches)) this.reject('a list of operations');
    for (; this.index < patches.length; this.index++) this.apply(patches[this.index]);
  }

  private apply(patch: unknown): void {
    if (!isObject(patch)) this.reject('an object');
    const op = read(patch, 'op');
    const path = this.parse(read(patch, 'path'), 'path');
    const given = (): unknown =>
      Object.hasOwn(patch, 'value') ? patch.value : this.reject('a "value"', path);
    const source = (): string[] => this.parse(read(patch, 'from'), 'from');
    switch (op) {
      case 'add':
        return this.put(path, this.detached(given()), true);
      case 'replace': {
        const [old, value] = [this.get(path), this.detached(given())];
        // A later place of an object that is shared here too is up to date, and stays that object.
        const first = Object.hasOwn(patch, 'sameAs')
          ? this.parse(patch.sameAs, 'sameAs')
          : undefined;
        const shared = first?.reduce(memberOf, this.base.raw) === old && equal(old, value);
        return first && shared ? undefined : this.put(path, value, false);
      }
      case 'remove':
        return this.remove(path);
      case 'copy':
        return this.put(path, this.duplicate(this.take(source())), true);
      case 'move': {
        const from = source();
        const value = this.take(from);
        if (from.every((key, i) => key === path[i])) {
          return from.length === path.length
            ? undefined
            : this.reject('a "path" outside of "from"', path);
        }
        this.remove(from);
        return this.put(path, value, true);
      }
      case 'test':
        return equal(this.get(path), given())
          ? undefined
          : this.reject('the value that it tests for', path);
      default:
        this.reject('"op" to be add, remove, replace, move, copy or test');
    }
  }

  private parse(pointer: unknown, name: string): string[] {
    if (typeof pointer !== 'string' || !isPointer(pointer))
      this.reject(`"${name}" to be a JSON Pointer`);
    return fromPointer(pointer);
  }

  private detached(value: unknown): unknown {
    return copy(value, [], (each) => !!cellOf(each) || this.base.tree.cells.has(each));
  }

  /** Each `copy` can double the data, so that a short patch could fill the memory. */
  private duplicate(value: unknown): unknown {
    this.copied += sizeOf(value);
    if (
      this.copied > FREE_COPIES &&
      this.copied > (this.allowed ??= FREE_COPIES + sizeOf(this.base.raw))
    ) {
      this.reject('copies that are no larger than the data');
    }
    return this.detached(value);
  }

  private get(path: string[]): unknown {
    const value = path.reduce(memberOf, this.base.raw);
    return value === ABSENT ? this.reject('a path that exists', path) : value;
  }

  /** The value that is copied or moved. A refusal must not show it, if it is or holds a secret. */
  private take(path: string[]): unknown {
    const value = this.get(path);
    const { tree } = this.base;
    if (holdsSecret(tree.node)) {
      const holder = tree.cells.get(this.get(path.slice(0, -1)) as object);
      // Text stands for the value, since text counts as secret wherever one may be within.
      const key = holder?.type === 'array' ? +path.at(-1)! : path.at(-1);
      tree.transaction!.redacts ||= !path.length || !holder || holder.keepsSecret([key], '');
    }
    return value;
  }

  /** Changes the container that holds the end of a path. */
  private edit(path: string[], act: (cell: Cell, key: string) => void): void {
    let cell: Cell | undefined = this.base;
    for (const key of path.slice(0, -1))
      cell = cell && cellOf(cell.wrap(memberOf(cell.raw, key), key));
    if (!cell || isSet(cell.raw) || isDate(cell.raw)) this.reject('a path that exists', path);
    const holder = cell;
    operate(holder, () => act(holder, path.at(-1)!));
  }

  private put(path: string[], value: unknown, inserts: boolean): void {
    if (!path.length) {
      if (tagOf(value) !== tagOf(this.base.raw))
        this.reject('a value of the same kind as the data');
      return operate(this.base, () => refill(this.base, this.detached(value) as object));
    }
    this.edit(path, (cell, key) => {
      const raw: object = cell.raw;
      if (!Array.isArray(raw))
        return (isMap(raw) ? setEntry : setKey)(cell, key, admit(cell, key, value));
      const index = key === '-' ? raw.length : toIndex(key);
      if (index === undefined || index > raw.length) this.reject('an index within the array', path);
      replaceItems(cell, index, inserts ? 0 : 1, [admit(cell, index, value)]);
    });
  }

  private remove(path: string[]): void {
    this.get(path);
    if (!path.length) this.reject('a path below the root');
    this.edit(path, (cell, key) => {
      if (Array.isArray(cell.raw)) replaceItems(cell, +key, 1, []);
      else (isMap(cell.raw) ? deleteEntry : deleteKey)(cell, key);
    });
  }

  private reject(expected: string, path: string[] = []): never {
    const where = path.length ? ` at "${clip(path.join('.'))}"` : '';
    const english = `Invalid patch operation ${this.index}${where}: expected ${expected}`;
    return fail({ code: 'INVALID_PATCH', path, expected, english }, this.base.tree.settings);
  }
}

/**
 * Applies a JSON Patch (RFC 6902) as one transaction. The sender need not be trusted: a malformed
 * patch, or one that leaves the data invalid, throws and changes nothing.
 *
 * @example
 * applyPatch(state, [{ op: 'replace', path: '/todos/0/done', value: true }]);
 */
export function applyPatch(
  writer: object,
  patches: readonly Patch[],
  options?: ChangeOptions,
): void {
  try {
    const base = demandWriter(writer);
    const origin = originOf(options);
    change(base, () => new Patcher(base).applyAll(patches), { origin });
  } catch (thrown) {
    throw atCaller(thrown, applyPatch);
  }
}
