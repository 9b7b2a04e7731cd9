import { Fingerprints } from '../../../engine/data/fingerprint.js';
import type { KeyOf, Tracker, WillRead } from '../../../engine/bounds/rule.js';

/** What the index knows of one item: how often the array has it, and its fingerprint. */
interface Entry {
  count: number;
  fingerprint: number | undefined;
}

/** Counts the fingerprints of an array's items, and takes those of new or changed ones only. */
export class UniqueIndex implements Tracker {
  private fingerprints = new Fingerprints();
  private readonly entries = new Map<unknown, Entry>();
  private readonly counts = new Map<number, number>();
  /** The items whose fingerprint is yet to be taken and counted. */
  private readonly uncounted = new Set<unknown>();
  private counted = 0;
  private length = 0;
  /** Fingerprints of values that are gone pile up. At this many, the index is made anew. */
  private limit = 0;

  constructor(
    private readonly list: unknown[],
    private readonly keyOf: KeyOf | undefined,
  ) {}

  edited(_: unknown, removed: readonly unknown[], added: readonly unknown[]): void {
    for (const item of added) this.adjust(item, 1);
    for (const item of removed) this.adjust(item, -1);
  }

  changedWithin(item: object): void {
    this.adjust(item, 0);
  }

  holds(remainingDepth: number, willRead: WillRead): boolean {
    const rebuilds = this.length !== this.list.length || this.fingerprints.size >= this.limit;
    if (rebuilds) {
      willRead(this.list, (list: unknown[]) => [...list]);
      this.reset();
    }
    const readKey = (item: unknown): number =>
      new Fingerprints().of(this.keyOf ? this.keyOf(item) : item, remainingDepth);
    this.fingerprints.forgetContainers();
    for (const item of this.uncounted) {
      willRead(item, readKey);
      const key = this.keyOf ? this.keyOf(item) : item;
      if (key !== undefined || !this.keyOf) {
        const entry = this.entries.get(item)!;
        entry.fingerprint = this.fingerprints.of(key, remainingDepth);
        this.tally(entry.fingerprint, entry.count);
      }
      this.uncounted.delete(item);
    }
    if (rebuilds) this.limit = 2 * Math.max(this.fingerprints.size, this.length) + 16;
    return this.counts.size === this.counted;
  }

  private adjust(item: unknown, by: number): void {
    const entry = this.entries.get(item) ?? { count: 0, fingerprint: undefined };
    if (entry.fingerprint !== undefined) this.tally(entry.fingerprint, -entry.count);
    entry.fingerprint = undefined;
    entry.count += by;
    this.length += by;
    if (entry.count > 0) {
      this.entries.set(item, entry);
      this.uncounted.add(item);
    } else {
      this.entries.delete(item);
      this.uncounted.delete(item);
    }
  }

  private tally(fingerprint: number, by: number): void {
    const count = (this.counts.get(fingerprint) ?? 0) + by;
    if (count) this.counts.set(fingerprint, count);
    else this.counts.delete(fingerprint);
    this.counted += by;
  }

  private reset(): void {
    this.fingerprints = new Fingerprints();
    for (const table of [this.entries, this.counts, this.uncounted]) table.clear();
    this.counted = 0;
    this.length = 0;
    this.edited(0, [], this.list);
  }
}
