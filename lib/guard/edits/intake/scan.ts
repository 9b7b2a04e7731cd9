import { MANY_MEMBERS } from '../../../engine/bounds/rules.js';
import { isMap, isOrdinaryObject, isSet } from '../../../engine/data/values.js';
import { cellOf, snapshots, type Tree } from '../../graph/tree.js';

/** Anything deeper, a cycle above all, is left to `unwrapGuards`. */
const MAX_DEPTH = 64;

/** A shared container is scanned at each of its places, unless that takes more steps than this. */
const MAX_REPEATED_STEPS = 32;

/** The quick look at a value that comes in. Most are plain data, and can be stored as they are. */
export class Scan {
  private steps = 0;
  private costly: Set<object> | undefined = undefined;

  /** `onLarge` is called before the first container with many members is gone through. */
  constructor(
    private readonly tree: Tree,
    private onLarge: (() => void) | undefined,
  ) {}

  /** Whether it is made of ordinary objects and arrays alone: no guard, snapshot, accessor or hidden key. */
  isPlainData(value: unknown, depth = 0): boolean {
    if (typeof value !== 'object' || value === null) return true;
    if (this.tree.cells.get(value)?.live || this.costly?.has(value)) return true;
    if (depth > MAX_DEPTH || cellOf(value) || snapshots.has(value)) return false;
    const { steps } = this;
    const isPlainData = Array.isArray(value)
      ? this.hasPlainItems(value, depth)
      : this.hasPlainKeys(value, depth);
    if (this.steps - steps > MAX_REPEATED_STEPS) (this.costly ??= new Set()).add(value);
    return isPlainData;
  }

  private hasPlainItems(list: unknown[], depth: number): boolean {
    this.count(list.length);
    for (let index = 0; index < list.length; index++) {
      const item = Reflect.getOwnPropertyDescriptor(list, index);
      if (!item?.writable || !item.configurable || !this.isPlainData(item.value, depth + 1))
        return false;
    }
    return true;
  }

  private hasPlainKeys(object: object, depth: number): boolean {
    if (!isOrdinaryObject(object)) {
      if (isMap(object) || isSet(object)) this.count(object.size);
      return false;
    }
    const keys = Object.getOwnPropertyNames(object);
    this.count(keys.length);
    for (const key of keys) {
      const member = Reflect.getOwnPropertyDescriptor(object, key)!;
      if (member.get || !member.enumerable || !this.isPlainData(member.value, depth + 1))
        return false;
    }
    return !Object.getOwnPropertySymbols(object).length;
  }

  private count(members: number): void {
    this.steps += members;
    if (members <= MANY_MEMBERS) return;
    this.onLarge?.();
    this.onLarge = undefined;
  }
}
