import { containerType, copy, isContainer } from '../../engine/data/copy.js';
import { isOrdinaryObject, type Fields } from '../../engine/data/values.js';
import { childNodes } from '../../engine/node.js';
import { replaceItems } from '../../guard/edits/containers/array.js';
import {
  deleteEntry,
  mutateCollection,
  setEntry,
} from '../../guard/edits/containers/collection.js';
import { keysInOrder } from '../../guard/edits/containers/difference.js';
import { deleteKey, setKey } from '../../guard/edits/containers/object.js';
import { admit } from '../../guard/edits/intake/admit.js';
import { operate } from '../../guard/edits/operation.js';
import type { Cell } from '../../guard/graph/cell.js';
import { cellFor } from '../../guard/graph/links.js';
import { planOf } from '../../guard/graph/plan.js';
import { inheritSecrets, secretKeeperOf } from '../../guard/graph/secrecy.js';
import { isSnapshot } from '../../guard/graph/snapshot-mark.js';
import { cellOf, rawOf, type Tree } from '../../guard/graph/tree.js';
import { canonicalizer, uniqueKeyOf } from '../difference/index.js';
import { matchKeys, NO_INDEX, spliceBetween } from '../difference/items.js';
import { equal } from '../patch/values.js';

type Collection = Map<unknown, unknown>;

/** For each row of `next`, the index of its row in the data. */
export type MatchRows = (old: unknown[], next: unknown[]) => Int32Array;

/** A value of `next` for which the data has no object. It is copied when all pairs are known. */
class Arrival {
  stored: unknown;

  constructor(
    readonly holder: Cell,
    readonly key: unknown,
    readonly value: object,
  ) {}
}

const storedOf = (member: unknown): unknown => (member instanceof Arrival ? member.stored : member);

const isObjectLike = (value: unknown): value is object =>
  typeof value === 'object' && value !== null;

/**
 * Pairs the containers of the data with those of `next`, and edits each into its partner. All is read
 * before anything is edited, since `next` may hold parts of the data itself.
 */
export class Reconciler {
  /** Containers of the data, and at the same index their partners. */
  private readonly olds: object[] = [];
  private readonly nexts: object[] = [];
  /** The partners of the objects that have several places. Each can have only one. */
  private readonly claimed = new Map<object, object>();
  /** Keys that hold such an object wait, so that its place in a list decides what becomes of it. */
  private readonly waiting: (() => void)[] = [];
  private readonly arrivals: Arrival[] = [];
  private readonly edits: [Cell, () => unknown][] = [];

  /** Without `keepsObjects`, each member of the base that differs is replaced as a whole. */
  constructor(
    private readonly tree: Tree,
    private readonly keepsObjects: boolean,
    private readonly matchRows: MatchRows | undefined,
  ) {}

  run(base: Cell, next: object): void {
    const { olds, nexts, waiting } = this;
    this.claimed.set(base.raw, next);
    olds.push(base.raw);
    nexts.push(next);
    for (let compared = 0, resumed = 0; compared < olds.length || resumed < waiting.length;) {
      if (compared < olds.length) this.compare(olds[compared], nexts[compared++]);
      else waiting[resumed++]();
    }
    this.copyArrivals();
    // The edits within rows go first, so that their patches have the indices of the old list.
    for (const [cell, edit] of this.edits.reverse()) operate(cell, edit);
  }

  private cellOf(raw: object): Cell {
    const { cells, root } = this.tree;
    // Only an object below a removed one has no cell yet.
    return cells.get(raw) ?? cellFor(root, undefined, raw)!;
  }

  /** Whether a member of the data can stay for a member of `next`. If so, the two are compared later. */
  private keeps(old: unknown, given: unknown): boolean {
    if (!isObjectLike(old) || !isObjectLike(given)) return Object.is(old, given);
    const next = rawOf(given) as object;
    const cell = this.tree.cells.peek(old);
    const partner = cell?.places || cell === this.tree.root ? this.claimed.get(old) : undefined;
    if (partner) return partner === next || equal(partner, next);
    const prototype: unknown = Object.getPrototypeOf(old);
    if (prototype !== Object.getPrototypeOf(next) && !(isContainer(old) && isContainer(next)))
      return false;
    const isEditable =
      this.keepsObjects && (cell || prototype === Object.prototype || isContainer(old));
    if (!isEditable || !Object.isExtensible(old)) return equal(old, next);
    if (
      !(isOrdinaryObject(old) && isOrdinaryObject(next)) &&
      containerType(old) !== containerType(next)
    )
      return false;
    if (cell?.places) this.claimed.set(old, next);
    this.olds.push(old);
    this.nexts.push(next);
    return true;
  }

  /** What is to be stored for a value of `next`. */
  private arrive(holder: Cell, key: unknown, value: unknown): unknown {
    if (!isObjectLike(value)) return value;
    const arrival = new Arrival(holder, key, value);
    this.arrivals.push(arrival);
    return arrival;
  }

  private compare(old: object, next: object): void {
    const type = containerType(old);
    if (type === 'object') this.compareKeys(old as Fields, next as Fields);
    else if (type === 'array') this.compareItems(old as unknown[], next as unknown[]);
    else if (type !== 'date') this.compareEntries(this.cellOf(old), next as Collection);
    else if (!Object.is(+old, +next)) {
      const [cell, time] = [this.cellOf(old), +next];
      this.edits.push([cell, () => mutateCollection(cell, 'setTime', [time])]);
    }
  }

  private compareKeys(old: Fields, next: Fields): void {
    // The edits are made in reverse order, and new keys are to come in theirs.
    for (const key of Object.keys(next).reverse()) {
      const [member, wanted] = [old[key], next[key]];
      if (!Object.hasOwn(old, key)) this.setKey(old, key, wanted);
      else if (isObjectLike(member) && this.tree.cells.peek(member)?.places)
        this.waiting.push(() => this.keeps(member, wanted) || this.setKey(old, key, wanted));
      else if (!this.keeps(member, wanted)) this.setKey(old, key, wanted);
    }
    for (const key of Object.keys(old)) {
      if (Object.hasOwn(next, key)) continue;
      const cell = this.cellOf(old);
      this.edits.push([cell, () => deleteKey(cell, key)]);
    }
  }

  private setKey(old: Fields, key: string, wanted: unknown): void {
    const cell = this.cellOf(old);
    const member = this.arrive(cell, key, wanted);
    this.edits.push([cell, () => setKey(cell, key, storedOf(member))]);
  }

  private matchesOf(old: unknown[], next: unknown[]): Int32Array | undefined {
    if (!old.some(isObjectLike)) return undefined;
    const keyOf = uniqueKeyOf(planOf(this.cellOf(old)).containers);
    if (!keyOf) return this.matchRows?.(old, next);
    const canonical = canonicalizer();
    const keysOf = (list: unknown[]): unknown[] =>
      Array.from(list, (item) => canonical(keyOf(rawOf(item))));
    return matchKeys(keysOf(old), keysOf(next));
  }

  private compareItems(old: unknown[], next: unknown[]): void {
    const matches = this.matchesOf(old, next);
    const items: unknown[] = [];
    let isSame = old.length === next.length;
    for (let index = 0; index < next.length; index++) {
      const match = matches ? matches[index] : index < old.length ? index : NO_INDEX;
      const stays = match !== NO_INDEX && this.keeps(old[match], next[index]);
      items.push(stays ? old[match] : this.arrive(this.cellOf(old), index, next[index]));
      isSame &&= stays && match === index;
    }
    if (isSame) return;
    const cell = this.cellOf(old);
    this.edits.push([cell, () => replaceDiffering(cell, items.map(storedOf))]);
  }

  /** Keys that are objects, as the members of a Set may be, are matched by their contents. */
  private compareEntries(cell: Cell, next: Collection): void {
    const old = cell.raw as unknown as Collection;
    const canonical = canonicalizer();
    const [oldKeys, nextKeys] = [[...old.keys()], [...next.keys()]];
    const matches = matchKeys(oldKeys.map(canonical), nextKeys.map(rawOf).map(canonical));
    const entries = nextKeys.map((given, position): [unknown, unknown] => {
      const match = matches[position];
      const stays = match !== NO_INDEX && this.keeps(oldKeys[match], given);
      const key = stays ? oldKeys[match] : this.arrive(cell, given, given);
      if (cell.type === 'set') return [key, key];
      const keepsMember = stays && this.keeps(old.get(key), next.get(given));
      return [key, keepsMember ? old.get(key) : this.arrive(cell, given, next.get(given))];
    });
    this.edits.push([
      cell,
      () =>
        replaceEntries(
          cell,
          entries.map((entry) => entry.map(storedOf)),
        ),
    ]);
  }

  /** What `next` shares stays shared, also between a new value and an object that the data keeps. */
  private copyArrivals(): void {
    if (!this.arrivals.length) return;
    const { olds, nexts, tree } = this;
    const stored = new Map<unknown, object>(nexts.map((next, index) => [next, olds[index]]));
    const decide = (value: object): object | boolean =>
      stored.get(rawOf(value)) ?? (!!cellOf(value) || isSnapshot(value) || tree.cells.has(value));
    const note = (source: object, target: object): object => {
      stored.set(rawOf(source), target);
      inheritSecrets(target, secretKeeperOf(source));
      return source;
    };
    for (const arrival of this.arrivals) {
      const { holder, key, value } = arrival;
      const declared = childNodes(planOf(holder).containers, key, value);
      arrival.stored = admit(holder, key, copy(value, declared, decide, note));
    }
  }
}

function replaceDiffering(list: Cell, items: unknown[]): void {
  const { start, removed, added } = spliceBetween(list.raw as unknown as unknown[], items);
  replaceItems(list, start, removed.length, added, 'isSparse');
}

/** A key that has to move is deleted and set again, since the order of a Map or Set is part of its data. */
function replaceEntries(cell: Cell, entries: unknown[][]): void {
  const oldKeys = [...(cell.raw as unknown as Collection).keys()];
  const staying = keysInOrder(
    oldKeys,
    entries.map(([key]) => key),
  );
  for (const key of oldKeys) if (!staying.has(key)) deleteEntry(cell, key);
  for (const [key, member] of entries) setEntry(cell, key, member);
}
