import type { Change, Patch } from '../../../types/guard.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import { withAncestors } from '../../guard/graph/traversal.js';
import { affects, type Pattern } from './pattern.js';
import { isAddressable, routesTo, type Route } from './routes.js';
import { addSteps, Step, type StepLog, type Whole } from './steps.js';
import { patchWith, type AfterEdit } from './values.js';

export interface Subscription {
  /** Without one, the listener wants no patches. */
  pattern: Pattern | undefined;
  listener: (change: Change, steps: readonly Step[]) => unknown;
  isMinimal?: boolean;
  stopped?: boolean;
}

/** Records the edits in and below one watched cell, as the patches that some pattern wants. */
export class Recorder implements StepLog {
  /** The list is replaced, never changed, so that a notification keeps the one of its time. */
  subscriptions: readonly Subscription[] = [];
  readonly steps: Step[] = [];
  /** The open wholes, by their paths. */
  private readonly open = new Map<string, Whole>();
  /** The open wholes in and below each cell. */
  private readonly wholesBelow = new Map<Cell, Set<Whole>>();

  constructor(
    private readonly base: Cell,
    readonly isMinimal: boolean,
    readonly afterEdit: AfterEdit,
  ) {}

  wants(path: string, shifts: boolean): boolean {
    for (const { pattern } of this.subscriptions)
      if (pattern && affects(path, shifts, pattern)) return true;
    return false;
  }

  record(edit: Edit): void {
    const { steps } = this;
    const { length } = steps;
    if (length && steps[length - 1].edit === edit) return;
    const isIgnored = typeof edit.key === 'symbol' && edit.cell.type === 'object';
    if (!isIgnored && this.wants('', false)) this.recordPatches(edit);
    // A listener without a pattern hears of each edit all the same.
    if (steps.length === length) steps.push(new Step(edit, undefined, undefined, false));
  }

  /**
   * A container is also replaced as a whole at its second and later places, if the edit inserts or
   * removes: where those are still one object, the same steps again would do it twice. `sameAs` names
   * the first place, by which `applyPatch` tells.
   */
  private recordPatches(edit: Edit): void {
    const { cell, key, removed, added } = edit;
    if (this.open.size) this.closeDisplaced(edit);
    const isPrecise = isAddressable(cell, key) && !edit.clears;
    let first: Route | undefined;
    const routes = routesTo(cell, this.base);
    for (const route of routes) {
      const leadsHere = isPrecise && route.target === cell;
      if (leadsHere) first ??= route;
      if (!this.wants(route.path, false)) continue;
      const around = this.open.size ? this.wholeAround(route.path) : undefined;
      if (around) this.addPart(edit, around, 'continues');
      else if (leadsHere && (route === first || removed.length === added.length))
        addSteps(this, edit, route.path, routes.length === 1);
      else this.openWhole(edit, route, leadsHere ? first!.path : undefined);
    }
  }

  /** Forgets an edit that is being undone. */
  discard(edit: Edit): void {
    const { steps } = this;
    while (steps.at(-1)?.edit === edit) {
      const { whole, role } = steps.pop()!;
      if (role === 'opens') this.forget(whole!);
      if (role === 'closes') this.keepOpen(whole!);
    }
    if (!steps.length) this.wholesBelow.clear();
  }

  /** Ends the recording of an operation or transaction, and gives its steps. */
  finish(): Step[] {
    const steps = this.steps.length === 1 ? [this.steps.pop()!] : this.steps.splice(0);
    if (!this.wholesBelow.size) return steps;
    for (const whole of this.open.values()) this.close(whole);
    this.wholesBelow.clear();
    // A whole is redone at the last of its edits.
    const lastSteps = new Map<Whole, Step>();
    for (const step of steps)
      if (step.whole && step.role !== 'closes') lastSteps.set(step.whole, step);
    for (const [whole, step] of lastSteps) step.patch = whole.patch;
    return steps;
  }

  private addPart(edit: Edit, whole: Whole, role: Step['role']): void {
    this.steps.push(Object.assign(new Step(edit, undefined, undefined, false), { whole, role }));
  }

  private wholeAround(path: string): Whole | undefined {
    for (let end = 0; end >= 0; end = path.indexOf('/', end + 1)) {
      const whole = this.open.get(path.slice(0, end));
      if (whole) return whole;
    }
    return this.open.get(path);
  }

  private openWhole(edit: Edit, { target, path }: Route, sameAs: string | undefined): void {
    const { steps } = this;
    const whole = { target, holders: withAncestors(target), path, sameAs };
    // It is undone after the other steps of its first edit, so its inverse goes before them.
    const inverse = new Step(edit, undefined, patchOfWhole(whole, edit), false);
    steps.splice(steps.findLastIndex((step) => step.edit !== edit) + 1, 0, inverse);
    this.addPart(edit, whole, 'opens');
    this.keepOpen(whole);
  }

  /** Ends the wholes that an edit above them moves or takes away. */
  private closeDisplaced(edit: Edit): void {
    const { cell, shifted, removed } = edit;
    const gone = removed.map((member) => cell.tree.cells.get(member as object));
    for (const holder of shifted ? [cell] : gone) {
      for (const whole of this.wholesBelow.get(holder!) ?? []) {
        // An array that is replaced as a whole does not move when its items do.
        if (shifted && whole.target === cell) continue;
        this.close(whole, edit);
        this.addPart(edit, whole, 'closes');
      }
    }
  }

  private keepOpen(whole: Whole): void {
    this.open.set(whole.path, whole);
    for (const holder of whole.holders) {
      this.wholesBelow.set(holder, (this.wholesBelow.get(holder) ?? new Set()).add(whole));
    }
  }

  private close(whole: Whole, nextEdit?: Edit): void {
    whole.patch = patchOfWhole(whole, nextEdit);
    this.forget(whole);
  }

  private forget(whole: Whole): void {
    this.open.delete(whole.path);
    for (const holder of whole.holders) this.wholesBelow.get(holder)!.delete(whole);
  }
}

/** Replaces the target with what it is now. */
function patchOfWhole({ target, path, sameAs }: Whole, nextEdit: Edit | undefined): Patch {
  const patch = patchWith('replace', path, target.raw, target.tree, nextEdit);
  return sameAs === undefined ? patch : Object.assign(patch, { sameAs });
}
