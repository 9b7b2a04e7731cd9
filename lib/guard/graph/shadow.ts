import {
  countMembers,
  sameFields,
  sameItem,
  sameItems,
  sameMembers,
  shallowCopy,
} from '../../engine/data/copy.js';
import { isObject, type Fields } from '../../engine/data/values.js';
import type { Cell } from './cell.js';

type Collection = Map<unknown, unknown>;

/** What comparing a container costs, beside its members. */
const COST_PER_CONTAINER = 4;

/** `Object.keys(object).length`, without the list. */
function countKeys(object: object): number {
  let count = 0;
  for (const key in object) if (Object.prototype.hasOwnProperty.call(object, key)) count++;
  return count;
}

/** A shallow copy of a container that the caller still holds, which shows whether the caller changes it. */
export class Shadow {
  /** The members of `source` as the writer knows them. The writer's own edits are made here too. */
  seen: object;
  size: number;
  /** It is known to differ, and waits to be taken in. */
  isDue = false;
  /** Its source is frozen and is being replaced, so its difference holds up nothing until it joins the data again. */
  isStuck = false;
  /** The source is an object such as a literal makes. */
  private readonly isOrdinary: boolean;
  serial = 0;
  older: Shadow | undefined = undefined;
  newer: Shadow | undefined = undefined;

  /** `source` is the object that the caller holds: the raw one of `cell`, or the one that was copied. */
  constructor(
    readonly cell: Cell,
    readonly source: object,
  ) {
    const isOwn = source === cell.raw;
    this.isOrdinary = isOwn
      ? cell.type === 'object' && cell.isOrdinary
      : Object.getPrototypeOf(source) === Object.prototype;
    this.seen = this.copySource();
    this.size = this.isOrdinary ? countKeys(source) : countMembers(source);
  }

  /** What a comparison costs, counted in members. */
  get cost(): number {
    return this.size + COST_PER_CONTAINER;
  }

  /** Whether it is a shadow of its cell. If not, its source was converted to something else within that. */
  get corresponds(): boolean {
    return this.cell.shadow === this || this.cell.sourceShadow === this;
  }

  copySource(): object {
    const { source } = this;
    if (Array.isArray(source)) return (source as unknown[]).slice();
    return this.isOrdinary && !this.cell.tree.hasHiddenKeys ? { ...source } : shallowCopy(source);
  }

  differs(): boolean {
    const { source, seen } = this;
    if (this.isStuck) return false;
    if (this.isOrdinary && !this.cell.tree.hasHiddenKeys)
      return !sameFields(source as Fields, seen as Fields, this.size);
    if (Array.isArray(source)) return !sameItems(source, seen as unknown[]);
    if (!isObject(source)) return !sameMembers(source, seen);
    return keysOfBoth(source, seen).some((key) => this.differsAt(key, 1));
  }

  /** Whether it differs in `count` members from a key on, or in a size that costs nothing to compare. */
  differsAt(key: unknown, count: number): boolean {
    const { source, seen } = this;
    if (this.isStuck) return false;
    if (Array.isArray(source)) {
      if (source.length !== this.size) return true;
      for (let i = key as number; i < (key as number) + count; i++)
        if (!sameItem(source, seen as unknown[], i)) return true;
      return false;
    }
    if (isObject(source)) {
      const name = key as string;
      if (Object.hasOwn(source, name) !== Object.hasOwn(seen, name)) return true;
      return !Object.is(source[name], (seen as Fields)[name]);
    }
    if (this.cell.type === 'date') return this.differs();
    const [now, then] = [source, seen] as Collection[];
    if (now.size !== then.size || now.has(key) !== then.has(key)) return true;
    return this.cell.type === 'map' && !Object.is(now.get(key), then.get(key));
  }
}

/**
 * The keys that count in a comparison of an object with its earlier self. A hidden key that has been
 * added is some library's mark, and no part of the data.
 */
export function keysOfBoth(now: object, then: object): (string | symbol)[] {
  const added = Object.keys(now).filter((key) => !Object.hasOwn(then, key));
  return [...Reflect.ownKeys(then), ...added];
}
