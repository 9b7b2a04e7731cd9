import { MANY_MEMBERS } from '../../../engine/bounds/rules.js';
import {
  getterOf,
  isDate,
  isMap,
  isOrdinaryObject,
  isSet,
  put,
  type Fields,
} from '../../../engine/data/values.js';
import { isSnapshot } from '../../graph/snapshot-mark.js';
import { cellOf, type Tree } from '../../graph/tree.js';
import { tableOf, type WriterTable } from '../../graph/writer-table.js';
import { followedCopyOf } from './follow-copies.js';

/** Anything deeper, a cycle above all, is left to `unwrapGuards`. */
const MAX_DEPTH = 64;

/**
 * The quick look at a value that comes in. Most are plain data, and can be stored as they are. Each
 * method gives what is stored for a value, or `undefined` if that takes `unwrapGuards`.
 */
abstract class Scan {
  protected steps = 0;

  /** `onLarge` is called before the first container with many members is gone through. */
  constructor(
    protected readonly cells: WriterTable,
    private onLarge: (() => void) | undefined,
  ) {}

  protected abstract visit(member: object, holder: object, depth: number): object | undefined;

  /** It takes ordinary objects, arrays and Dates alone: no snapshot, accessor or hidden key. */
  protected scan(value: object, depth: number): object | undefined {
    if (depth > MAX_DEPTH || isSnapshot(value)) return undefined;
    if (Array.isArray(value)) return this.scanItems(value, depth);
    if (isOrdinaryObject(value)) return this.scanKeys(value, depth);
    if (Object.getPrototypeOf(value) === Date.prototype && isDate(value)) return value;
    if (isMap(value) || isSet(value)) this.count(value.size);
    return undefined;
  }

  private scanItems(list: unknown[], depth: number): object | undefined {
    let result = list;
    this.count(list.length);
    for (let index = 0; index < list.length; index++) {
      if (getterOf(list, index)) return undefined;
      const item = list[index];
      if (item === undefined || !rewrite(list, index, item)) return undefined;
      if (typeof item !== 'object' || item === null) continue;
      const stored = this.visit(item, list, depth + 1);
      if (!stored) return undefined;
      if (stored === item) continue;
      if (result === list) result = [...list];
      result[index] = stored;
    }
    return result;
  }

  private scanKeys(object: Fields, depth: number): object | undefined {
    let result = object;
    let unseen = Object.getOwnPropertyNames(object).length;
    this.count(unseen);
    for (const key in object) {
      if (!Object.prototype.hasOwnProperty.call(object, key) || getterOf(object, key))
        return undefined;
      unseen--;
      const member = object[key];
      if (typeof member !== 'object' || member === null) continue;
      const stored = this.visit(member, object, depth + 1);
      if (!stored) return undefined;
      if (stored === member) continue;
      if (result === object) result = { ...object };
      put(result, key, stored);
    }
    return unseen === 0 && Object.getOwnPropertySymbols(object).length === 0 ? result : undefined;
  }

  protected count(members: number): void {
    this.steps += members;
    // A container that is no larger than the data may be made of its rows, which need no validation.
    if (members <= MANY_MEMBERS + this.cells.size) return;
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

/**
 * Of a value that is assigned. What the writer holds already needs no look. Its own guards give way to
 * their data, in a copy of each container on the way, so that the caller's keep their guards.
 */
export class AssignmentScan extends Scan {
  /** What is stored for the containers that were copied, or were costly to scan. */
  private results: Map<object, object> | undefined = undefined;

  constructor(
    private readonly tree: Tree,
    onLarge: () => void,
  ) {
    super(tableOf(tree), onLarge);
  }

  admit(value: object): object | undefined {
    return this.visit(value, value, 0);
  }

  protected visit(member: object, _holder: object, depth: number): object | undefined {
    const { tree } = this;
    const cell = cellOf(member);
    if (cell) return cell.tree === tree ? cell.raw : undefined;
    if (this.cells.isLive(member)) return member;
    const known = this.results?.get(member) ?? followedCopyOf(tree, member);
    if (known) return known;
    const { steps } = this;
    const isOrdinaryMap = Object.getPrototypeOf(member) === Map.prototype && isMap(member);
    const result = isOrdinaryMap ? this.scanEntries(member, depth) : this.scan(member, depth);
    if (result && (result !== member || this.steps - steps > MAX_REPEATED_STEPS))
      (this.results ??= new Map()).set(member, result);
    return result;
  }

  /** It takes a Map whose keys are primitives. */
  private scanEntries(map: Map<unknown, unknown>, depth: number): object | undefined {
    if (depth > MAX_DEPTH || isSnapshot(map)) return undefined;
    let result = map;
    this.count(map.size);
    for (const [key, member] of map) {
      if (typeof key === 'object') return undefined;
      if (typeof member !== 'object' || member === null) continue;
      const stored = this.visit(member, map, depth + 1);
      if (!stored) return undefined;
      if (stored === member) continue;
      if (result === map) result = new Map(map);
      result.set(key, stored);
    }
    return result;
  }
}

/** Of the initial data. If that is plain and shares no object, the table has the holder of each afterwards. */
export class InitialScan extends Scan {
  enters(data: object): boolean {
    if (this.visit(data, data, 0)) return true;
    this.cells.clear();
    return false;
  }

  protected visit(member: object, holder: object, depth: number): object | undefined {
    const isNew = this.cells.enter(member, holder) && !cellOf(member);
    return isNew ? this.scan(member, depth) : undefined;
  }
}
