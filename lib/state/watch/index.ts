import type { Change, Patch } from '../../../types/guard.js';
import { flatten, type Node } from '../../engine/node.js';
import type { Edit } from '../../guard/edits/edit.js';
import { withAncestors, type Cell } from '../../guard/graph/cell.js';
import { planOf } from '../../guard/graph/plan.js';
import type { Observer, Tree } from '../../guard/graph/tree.js';
import { toIndex } from '../../guard/handlers/array-methods.js';
import { demandWriter } from '../../guard/identify.js';
import { demand, toError } from '../../issues/error.js';
import { toIssue } from '../../issues/fault.js';
import { shared } from '../../issues/shared.js';
import { record, type Recording, type Step } from './record.js';

type Listener = (change: Change) => unknown;

interface Subscription {
  pattern: string[];
  listener: Listener;
}

/** Listeners that keep answering changes with changes are stopped after so many rounds, or answers. */
const MAX_ROUNDS = 1000;
const MAX_ANSWERS = 100_000;

const LOOP = 'Listeners keep changing the data in an endless loop';

/** Whether a step can change what a pattern names: it is at, above or below it, or moves it. */
function affects({ keys, shifts }: Step, pattern: string[]): boolean {
  return keys.every((key, i) => {
    if (i >= pattern.length || pattern[i] === '*' || pattern[i] === key) return true;
    return shifts && i === keys.length - 1 && +key < +pattern[i];
  });
}

/** Whether the schema has room for what a pattern names. One that is misspelt would never fire. */
function canMatch(declared: readonly Node[], [key, ...below]: string[]): boolean {
  if (key === undefined) return true;
  return flatten(declared).some((node) => {
    if (!node.child) return !node.inner && !(node.view?.type && !node.empty);
    if (key === '*' && (node.props?.size || node.prefix || !node.rest)) return true;
    const child = key === '*' ? node.rest : (node.child(key) ?? node.child(toIndex(key)));
    return !!child && canMatch([child], below);
  });
}

/** An error of a listener is not the fault of whoever wrote, so it is reported and not thrown. */
function report(error: unknown): void {
  const { reportError = console.error } = globalThis as { reportError?: (error: unknown) => void };
  reportError(error);
}

/** Records the edits of one writer for each watched cell, and tells the listeners in order. */
class Watcher implements Observer {
  readonly subscriptions = new Map<Cell, Set<Subscription>>();
  private readonly recordings = new WeakMap<Edit, Map<Cell, Recording>>();
  private unfinished: [Cell, () => Recording][] | undefined;
  private readonly queue: { round: number; deliver: () => void }[] = [];
  private round = 0;
  private answers = 0;
  private loop: Error | undefined;

  constructor(private readonly tree: Tree) {}

  editing(edit: Edit, undoing: boolean): (() => void) | undefined {
    if (undoing) return (this.unfinished = undefined);
    if (this.round > MAX_ROUNDS || this.answers > MAX_ANSWERS) {
      // The write is refused, so that every change that was made is also reported.
      const { settings } = this.tree;
      const issue = toIssue(
        { code: 'LISTENER_LOOP', path: [], expected: 'an end', english: LOOP },
        settings,
      );
      throw (this.loop ??= toError([issue], settings));
    }
    // The edits of a `clear` are recorded as one.
    this.unfinished ??= [...withAncestors(edit.cell)]
      .filter((base) => this.subscriptions.has(base))
      .reverse()
      .map((base) => [base, record(edit, base)]);
    if (edit.remaining) return undefined;
    const { unfinished } = this;
    this.unfinished = undefined;
    return () =>
      this.recordings.set(edit, new Map(unfinished.map(([base, finish]) => [base, finish()])));
  }

  committed(edits: readonly Edit[]): void {
    const idle = !this.queue.length;
    const byBase = new Map<Cell, Recording[]>();
    for (const edit of edits) {
      for (const [base, recording] of this.recordings.get(edit) ?? []) {
        if (!byBase.get(base)?.push(recording)) byBase.set(base, [recording]);
      }
    }
    for (const [base, recordings] of byBase) {
      const subscriptions = this.subscriptions.get(base) ?? new Set();
      const forward = recordings.flatMap((recording) => recording.forward);
      const backward = recordings.reverse().flatMap((recording) => recording.backward);
      const audience = [...subscriptions];
      const deliver = (): void => {
        for (const each of audience)
          if (subscriptions.has(each)) this.tell(each, forward, backward);
      };
      if (forward.length) this.queue.push({ round: this.round + 1, deliver });
    }
    if (idle) this.drain();
  }

  private tell({ pattern, listener }: Subscription, forward: Step[], backward: Step[]): void {
    const select = (steps: Step[]): Patch[] =>
      steps.filter((step) => affects(step, pattern)).map(({ patch }) => patch);
    const patches = select(forward);
    try {
      if (patches.length) listener({ patches, inverse: select(backward) });
    } catch (error) {
      if (!this.loop || error !== this.loop) report(error);
    }
  }

  private drain(): void {
    const { queue } = this;
    try {
      for (const { round, deliver } of queue) {
        const { length } = queue;
        this.round = round;
        deliver();
        if (queue.length > length) this.answers++;
      }
      if (this.loop) throw this.loop;
    } finally {
      queue.length = this.round = this.answers = 0;
      this.loop = undefined;
    }
  }
}

const watchers = shared('watchers', new WeakMap<Tree, Watcher>());

/**
 * Calls `listener` after each operation or transaction that changed the data, or the part of it that
 * a pattern such as `'todos.*.done'` names. Returns the function that stops it.
 *
 * @example
 * const stop = watch(state, ({ patches, inverse }) => history.push(inverse));
 */
export function watch(writer: object, listener: Listener): () => void;
export function watch(writer: object, pattern: string, listener: Listener): () => void;
export function watch(writer: object, ...args: [Listener] | [string, Listener]): () => void {
  const base = demandWriter(writer);
  const [pattern, listener] = args.length === 2 ? args : ['', args[0]];
  demand(typeof pattern === 'string', 'pattern', pattern);
  demand(typeof listener === 'function', 'listener', listener);

  const subscription = { pattern: pattern ? pattern.split('.') : [], listener };
  demand(
    !planOf(base).nodes.length || canMatch(planOf(base).nodes, subscription.pattern),
    'pattern',
    pattern,
  );

  const { tree } = base;
  if (!watchers.has(tree)) watchers.set(tree, new Watcher(tree));
  const watcher = watchers.get(tree)!;
  const { subscriptions } = watcher;
  if (!subscriptions.size) tree.observers = [...tree.observers, watcher];
  subscriptions.set(base, (subscriptions.get(base) ?? new Set()).add(subscription));

  return () => {
    if (!subscriptions.get(base)?.delete(subscription)) return;
    if (!subscriptions.get(base)!.size) subscriptions.delete(base);
    if (!subscriptions.size)
      tree.observers = tree.observers.filter((observer) => observer !== watcher);
  };
}
