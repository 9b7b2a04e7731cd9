import type { Change } from '../../../types/guard.js';
import { emptyList } from '../../engine/data/values.js';
import { catchUpQuietly } from '../../guard/edits/catch-up.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import { eachAncestor } from '../../guard/graph/traversal.js';
import type { Observer, Replay, Tree } from '../../guard/graph/tree.js';
import { errorFor, reportError } from '../../issues/error.js';
import { shared } from '../../issues/shared.js';
import { affects, type Pattern } from './pattern.js';
import { Recorder, type Subscription } from './recorder.js';
import type { Step } from './steps.js';
import type { AfterEdit } from './values.js';

/** Listeners that keep answering changes with changes are stopped after so many rounds, or answers. */
const MAX_ROUNDS = 1000;
const MAX_ANSWERS = 100_000;

const LOOP = 'Listeners keep changing the data in an endless loop';

/** One change, as the listeners of one watched cell will hear of it. */
interface Notification {
  steps: Step[];
  origin: unknown;
  audience: readonly Subscription[];
  /** How many listeners' changes have led to it. */
  round: number;
  /** It is an undo or a redo, or an answer to one. */
  isReplay: boolean;
}

/** Has the edits of one writer recorded for each watched cell, and tells the listeners in order. */
class Watcher implements Observer {
  /** A cell has one recorder for minimal patches and one for the others, as far as it needs them. */
  private readonly recorders = new Map<Cell, Recorder[]>();
  private readonly afterEdit: AfterEdit = [];
  /** The recorders that have edits of the change at hand, outermost first. */
  private active: Recorder[] = [];
  private readonly queue: Notification[] = [];
  private round = 0;
  private answers = 0;
  private loop: Error | undefined;

  constructor(private readonly tree: Tree) {}

  /** Gives the function that ends the subscription. */
  subscribe(base: Cell, subscription: Subscription): () => void {
    const { recorders, tree } = this;
    if (!tree.observers.includes(this)) tree.observers = [...tree.observers, this];
    const { isMinimal = false } = subscription;
    const known = recorders.get(base)?.find((each) => each.isMinimal === isMinimal);
    const recorder = known ?? new Recorder(base, isMinimal, this.afterEdit);
    if (!known) recorders.set(base, [...(recorders.get(base) ?? []), recorder]);
    recorder.subscriptions = [...recorder.subscriptions, subscription];
    return () => {
      if (subscription.stopped) return;
      subscription.stopped = true;
      recorder.subscriptions = recorder.subscriptions.filter((each) => each !== subscription);
      const inUse = recorders.get(base)!.filter((each) => each.subscriptions.length);
      if (inUse.length) recorders.set(base, inUse);
      else recorders.delete(base);
      if (recorders.size) return;
      tree.observers = tree.observers.filter((observer) => observer !== this);
      this.active = [];
    };
  }

  editing(edit: Edit, undoing: boolean): void {
    if (undoing) return this.discard(edit);
    if (this.round > MAX_ROUNDS || this.answers > MAX_ANSWERS) {
      // The write is refused, so that every change that was made is also reported.
      this.loop ??= errorFor(
        { code: 'LISTENER_LOOP', path: [], expected: 'an end', english: LOOP },
        this.tree.settings,
      );
      throw this.loop;
    }
    const { length } = this.active;
    emptyList(this.afterEdit);
    eachAncestor(edit.cell, this.record, edit);
    if (this.active.length > length + 1) this.active.push(...this.active.splice(length).reverse());
  }

  edited(): void {
    while (this.afterEdit.length) this.afterEdit.pop()!();
  }

  private readonly record = (base: Cell, edit: Edit): void => {
    const recorders = this.recorders.get(base);
    if (!recorders) return;
    for (const recorder of recorders) {
      if (!recorder.steps.length) this.active.push(recorder);
      recorder.record(edit);
    }
  };

  private discard(edit: Edit): void {
    for (const recorder of this.active) recorder.discard(edit);
    this.active = this.active.filter((recorder) => recorder.steps.length);
  }

  committed(origin: unknown, replay: Replay | undefined): void {
    const { active, queue } = this;
    const isIdle = !queue.length;
    for (const recorder of active) {
      queue.push({
        steps: recorder.finish(),
        origin,
        audience: recorder.subscriptions,
        round: this.round + 1,
        isReplay: !!replay || this.tree.answersReplay,
      });
    }
    emptyList(active);
    if (isIdle) this.drain();
  }

  private drain(): void {
    const { queue } = this;
    try {
      for (const notification of queue) {
        const { length } = queue;
        this.round = notification.round;
        this.tree.answersReplay = notification.isReplay;
        for (const subscription of notification.audience) this.tell(subscription, notification);
        if (queue.length > length) this.answers++;
      }
      if (this.loop) throw this.loop;
    } finally {
      emptyList(queue);
      this.tree.answersReplay = false;
      this.round = 0;
      this.answers = 0;
      this.loop = undefined;
    }
  }

  private tell(subscription: Subscription, { steps, origin }: Notification): void {
    const { pattern, listener } = subscription;
    if (subscription.stopped) return;
    const change = pattern ? changeFor(pattern, steps) : { patches: [], inverse: [] };
    if (pattern && !change.patches.length) return;
    if (origin !== undefined) change.origin = origin;
    try {
      listener(change, steps);
    } catch (error) {
      // It is not the fault of whoever wrote.
      if (!this.loop || error !== this.loop) reportError(error);
    }
  }
}

function changeFor(pattern: Pattern, steps: Step[]): Change {
  // Nearly every change is one step, and lists of the right size are made much faster.
  const { patch, inverse, shifts } = steps[0];
  if (steps.length === 1 && patch && affects(patch.path, shifts, pattern))
    return { patches: [patch], inverse: [inverse!] };
  const change: Change = { patches: [], inverse: [] };
  for (const { patch, inverse, shifts } of steps) {
    if (patch && affects(patch.path, shifts, pattern)) change.patches.push(patch);
    if (inverse && affects(inverse.path, shifts, pattern)) change.inverse.push(inverse);
  }
  change.inverse.reverse();
  return change;
}

const watchers = shared('watchers', new WeakMap<Tree, Watcher>());

/**
 * Calls a listener after each change in or below a cell, and gives the function that stops it. Without
 * a pattern no patches are made for it, and it has the edit of each step to go by.
 */
export function subscribe(base: Cell, subscription: Subscription): () => void {
  const { tree } = base;
  // What was done before now is not for this listener.
  catchUpQuietly(tree, 'batch');
  if (!watchers.has(tree)) watchers.set(tree, new Watcher(tree));
  return watchers.get(tree)!.subscribe(base, subscription);
}
