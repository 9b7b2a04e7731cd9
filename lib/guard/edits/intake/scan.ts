import { MANY_MEMBERS } from '../../../engine/bounds/rules.js';
import {
  getterOf,
  isMap,
  isOrdinaryObject,
  isSet,
  type Fields,
} from '../../../engine/data/values.js';
import { isSnapshot } from '../../graph/snapshot-mark.js';
import type { WriterTable } from '../../graph/table.js';
import { cellOf } from '../../graph/tree.js';

/** Anything deeper, a cycle above all, is left to `unwrapGuards`. */
const MAX_DEPTH = 64;

/** The quick look at a value that comes in. Most are plain data, and can be stored as they are. */
abstract class Scan {
  protected steps = 0;

  /** `onLarge` is called before the first container with many members is gone through. */
  constructor(
    protected readonly cells: WriterTable,
    private onLarge: (() => void) | undefined,
  ) {}

  protected abstract visit(member: object, holder: object, depth: number): boolean;

  /** Whether it is made of ordinary objects and arrays alone: no guard, snapshot, accessor or hidden key. */
  protected isPlainData(value: object, depth: number): boolean {
    if (depth > MAX_DEPTH || isSnapshot(value) || cellOf(value)) return false;
    if (Array.isArray(value)) return this.hasPlainItems(value, depth);
    if (isOrdinaryObject(value)) return this.hasPlainKeys(value, depth);
    if (isMap(value) || isSet(value)) this.count(value.size);
    return false;
  }

  private hasPlainItems(list: unknown[], depth: number): boolean {
    this.count(list.length);
    for (let index = 0; index < list.length; index++) {
      if (getterOf(list, index)) return false;
      const item = list[index];
      if (item === undefined || !rewrite(list, index, item)) return false;
      if (typeof item === 'object' && item !== null && !this.visit(item, list, depth + 1))
        return false;
    }
    return true;
  }

  private hasPlainKeys(object: Fields, depth: number): boolean {
    let unseen = Object.getOwnPropertyNames(object).length;
    this.count(unseen);
    for (const key in object) {
      if (!Object.prototype.hasOwnProperty.call(object, key) || getterOf(object, key)) return false;
      const member = object[key];
      if (typeof member === 'object' && member !== null && !this.visit(member, object, depth + 1))
        return false;
      unseen--;
    }
    return unseen === 0 && Object.getOwnPropertySymbols(object).length === 0;
  }

  private count(members: number): void {
    this.steps += members;
    if (members <= MANY_MEMBERS) return;
    this.onLarge?.();
    this.onLarge = undefined;
  }
}

/** Whether an item is writable. Writing it over itself tells that far sooner than its descriptor does. */
function rewrite(list: unknown[], index: number, item: unknown): boolean {
  try {
    list[index] = item;
    return true;
  } catch {
    return false;
  }
}

/** A shared container is scanned at each of its places, unless that takes more steps than this. */
const MAX_REPEATED_STEPS = 32;

/** Of a value that is assigned. What the writer holds already needs no look. */
export class AssignmentScan extends Scan {
  private costly: Set<object> | undefined = undefined;

  accepts(value: object): boolean {
    return this.visit(value, value, 0);
  }

  protected visit(member: object, _holder: object, depth: number): boolean {
    if (this.cells.isLive(member) || this.costly?.has(member)) return true;
    const { steps } = this;
    if (!this.isPlainData(member, depth)) return false;
    if (this.steps - steps > MAX_REPEATED_STEPS) (this.costly ??= new Set()).add(member);
    return true;
  }
}

/** Of the initial data. If that is plain and shares no object, the table has the holder of each afterwards. */
export class InitialScan extends Scan {
  enters(data: object): boolean {
    if (this.visit(data, data, 0)) return true;
    this.cells.clear();
    return false;
  }

  protected visit(member: object, holder: object, depth: number): boolean {
    return this.cells.enter(member, holder) && this.isPlainData(member, depth);
  }
}
