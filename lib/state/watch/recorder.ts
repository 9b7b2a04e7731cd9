import type { Change } from '../../../types/guard.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import { withAncestors } from '../../guard/graph/traversal.js';
import { toPointer } from '../../issues/pointer.js';
import { affects } from './pattern.js';
import { isAddressable, routesTo, type Route } from './routes.js';
import { addSteps, detached, type Step, type Steps } from './steps.js';

/**
 * A `replace` of a whole container, where no pointer reaches the change. It stays open, with its new
 * value not yet copied, so that one patch serves all the edits of a transaction.
 */
interface Whole {
  target: Cell;
  step: Step & { patch: { path: string; value: unknown } };
}

/** What was recorded for one edit. */
interface Entry extends Steps {
  edit: Edit;
  /** The open wholes that cover it, of which it began some and ended others. */
  wholes: Whole[] | undefined;
  opened: Whole[] | undefined;
  closed: Whole[] | undefined;
}

export interface Subscription {
  /** Without one, the listener wants no patches. */
  pattern: string[] | undefined;
  listener: (change: Change, edits: readonly Edit[]) => unknown;
}

/** Records the edits in and below one watched cell, as the patches that some pattern wants. */
export class Recorder {
  /** The list is replaced, never changed, so that a notification keeps the one of its time. */
  subscriptions: readonly Subscription[] = [];
  private entries: Entry[] = [];
  private readonly open = new Map<string, Whole>();
  /** The wholes that an edit to a cell may move or remove. */
  private readonly wholesBelow = new Map<Cell, Set<Whole>>();

  constructor(private readonly base: Cell) {}

  private readonly isWanted = (keys: string[], shifts: boolean): boolean => {
    for (const { pattern } of this.subscriptions)
      if (pattern && affects(keys, shifts, pattern)) return true;
    return false;
  };

  get isEmpty(): boolean {
    return !this.entries.length;
  }

  /**
   * A container is also replaced as a whole at its second and later places, if the edit inserts or
   * removes: where those are still one object, the same steps again would do it twice. `sameAs` names
   * the first place, by which `applyPatch` tells.
   */
  record(edit: Edit): void {
    const { cell, key, removed, added } = edit;
    if (this.entries.at(-1)?.edit === edit || (typeof key === 'symbol' && cell.type === 'object'))
      return;
    const entry: Entry = {
      edit,
      forward: [],
      backward: [],
      wholes: undefined,
      opened: undefined,
      closed: undefined,
    };
    this.entries.push(entry);
    if (!this.isWanted([], false)) return;
    if (this.open.size && (edit.shifted || removed.some((member) => typeof member === 'object'))) {
      this.closeBelow(cell, entry);
    }

    const isPrecise = isAddressable(cell, key) && !edit.clears;
    let first: Route | undefined;
    for (const route of routesTo(cell, this.base)) {
      const leadsHere = isPrecise && route.target === cell;
      if (leadsHere) first ??= route;
      if (!this.isWanted(route.keys, false)) continue;
      const covering = this.open.size ? this.wholeAround(route.keys) : undefined;
      if (!covering && leadsHere && (route === first || removed.length === added.length)) {
        addSteps(edit, route.keys, this.isWanted, entry);
      } else {
        entry.wholes ??= [];
        entry.wholes.push(covering ?? this.openWhole(route, leadsHere ? first : undefined, entry));
      }
    }
  }

  /** Forgets an edit that is being undone. */
  discard(edit: Edit): void {
    if (this.entries.at(-1)?.edit !== edit) return;
    const { opened = [], closed = [] } = this.entries.pop()!;
    for (const { step } of opened) this.open.delete(step.patch.path);
    for (const whole of closed) this.open.set(whole.step.patch.path, whole);
    if (!this.entries.length) this.wholesBelow.clear();
  }

  /** Ends the recording of an operation or transaction. */
  finish(): Steps & { edits: Edit[] } {
    const { entries } = this;
    this.entries = [];
    const edits = entries.map(({ edit }) => edit);
    if (entries.length === 1 && !entries[0].wholes) {
      const [{ forward, backward }] = entries;
      return { forward, backward: backward.reverse(), edits };
    }
    for (const whole of this.open.values()) this.close(whole);
    this.wholesBelow.clear();
    // A whole is redone at the last of its edits, and undone at the first.
    const lastEntries = new Map<Whole, Entry>();
    for (const entry of entries) entry.wholes?.forEach((whole) => lastEntries.set(whole, entry));
    for (const [whole, entry] of lastEntries) entry.forward.push(whole.step);
    return {
      forward: entries.flatMap(({ forward }) => forward),
      backward: entries.flatMap(({ backward }) => backward).reverse(),
      edits,
    };
  }

  private wholeAround(keys: string[]): Whole | undefined {
    for (let length = 0; length <= keys.length; length++) {
      const whole = this.open.get(toPointer(keys.slice(0, length)));
      if (whole) return whole;
    }
    return undefined;
  }

  private openWhole({ target, keys }: Route, first: Route | undefined, entry: Entry): Whole {
    const path = toPointer(keys);
    const stepTo = (value: unknown): Whole['step'] => ({
      patch: { op: 'replace', path, value, ...(first && { sameAs: toPointer(first.keys) }) },
      keys,
      shifts: false,
    });
    const whole = { target, step: stepTo(undefined) };
    entry.backward.unshift(stepTo(detached(target.raw, target.tree)));
    (entry.opened ??= []).push(whole);
    this.open.set(path, whole);
    for (const holder of withAncestors(target)) {
      if (holder !== target)
        this.wholesBelow.set(holder, (this.wholesBelow.get(holder) ?? new Set()).add(whole));
    }
    return whole;
  }

  private closeBelow(cell: Cell, entry: Entry): void {
    for (const whole of this.wholesBelow.get(cell) ?? []) {
      if (this.open.get(whole.step.patch.path) !== whole || !mayDisplace(entry.edit, whole))
        continue;
      this.close(whole);
      (entry.closed ??= []).push(whole);
    }
  }

  private close({ target, step }: Whole): void {
    step.patch.value = detached(target.raw, target.tree);
    this.open.delete(step.patch.path);
  }
}

/** Whether an edit above a whole can change its path, or take it away. */
function mayDisplace({ cell, shifted, removed }: Edit, { target }: Whole): boolean {
  if (shifted) return true;
  const holders = withAncestors(target);
  return removed.some((member) => holders.has(cell.tree.cells.get(member as object)!));
}
