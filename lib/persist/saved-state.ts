import type { Issue } from '../../types/issue.js';
import type { Cell } from '../guard/graph/cell.js';
import { copy } from '../engine/data/copy.js';
import { idOf, matchItems } from '../state/difference/index.js';
import { ABSENT, equal } from '../state/patch/values.js';
import { reconcileWith } from '../state/reconcile/index.js';
import { snapshot } from '../state/snapshot/index.js';
import { issuesOf } from './data/drops.js';
import { Fitter, type Drop } from './data/fit.js';
import { Merger } from './data/merge.js';
import { absentKeys, copyKeys } from './data/new-keys.js';
import type { Selection } from './data/selection.js';
import type { Envelope } from './text/envelope.js';

/** Matched by position, each row would turn into its neighbour when another tab inserts one, and undo would miss it. */
const matchRows = (old: unknown[], next: unknown[]): Int32Array => matchItems(old, next, idOf);

/** What came of taking in saved state. */
export interface Intake {
  issues: Issue[];
  /** An unsaved change has taken the place of a saved value. */
  hasConflict: boolean;
}

/** The state as the storage sees it: what to save of it, and how to take in what was saved. */
export class SavedState {
  private readonly initial: unknown;
  /** What the state and the storage last had in common. */
  private base: unknown;
  /** After `detach`, this stands in for the writer. */
  private detached: unknown;

  constructor(
    private readonly root: Cell,
    private readonly selection: Selection,
  ) {
    this.initial = this.current();
    this.base = this.initial;
  }

  /** What is to be saved now. Later changes do not reach it. */
  current(): unknown {
    return this.selection.pick(this.whole());
  }

  private whole(): unknown {
    return this.detached ?? snapshot(this.root.open());
  }

  /** From now on the writer is neither read nor changed. A load and a save that are under way can still end. */
  detach(): void {
    this.detached = this.whole();
  }

  envelope(state: unknown, version: number): Envelope {
    const { nodes, settings } = this.selection;
    return { version, state, deleted: absentKeys(nodes, this.initial, state, settings) };
  }

  noteSaved(state: unknown): void {
    this.base = state;
  }

  /** Makes the writer equal to what fits of saved state, but for the changes that are not saved yet. */
  takeIn({ state, deleted }: Envelope, origin: object): Intake {
    const { root, selection, initial } = this;
    const { nodes, settings } = selection;
    const omitted: Drop[] = [];
    const picked = selection.pick(state, (path) => omitted.push({ path }));
    const newKeys = absentKeys(nodes, initial, picked, settings).filter(
      (path) => !deleted.some((other) => equal(path, other)),
    );
    // What `migrate` returns may be frozen, or be in use elsewhere.
    const theirs = newKeys.length ? copy(picked) : picked;
    copyKeys(newKeys, initial, theirs);

    const mine = this.whole();
    const merger = new Merger();
    const merged = merger.merge(selection, this.base, mine, theirs);
    const { value, drops } = new Fitter(settings).fit(nodes, merged, mine, []);
    const next = value === ABSENT ? mine : value;
    if (this.detached) this.detached = next;
    else reconcileWith(root, next, origin, matchRows);
    this.base = theirs;
    return { issues: issuesOf([...omitted, ...drops], root.tree), hasConflict: merger.hasConflict };
  }
}
