import type { Cell } from '../guard/graph/cell.js';
import { eachAncestor } from '../guard/graph/traversal.js';
import type { Step } from '../state/watch/steps.js';
import { subscribe } from '../state/watch/watcher.js';

type Listener = () => void;
type AddedListener = (added: readonly unknown[]) => unknown;

/** The components that show one cell. They share a subscription, which asks for no patches. */
class Store {
  /** Those that hear of each change in the cell. */
  readonly listeners = new Set<Listener>();
  /** For the root: the stores of the parts, which hear of each change that may take theirs from its place. */
  readonly parts = new Set<Store>();
  /** For the root: those that wait for a former part, and get the members that each change puts into the data. */
  readonly addedListeners = new Set<AddedListener>();
  /** What was hydrated with, and is so for a Suspense boundary that hydrates after a change. */
  hydrated: object | undefined;
  private readonly stop: () => void;

  constructor(private readonly cell: Cell) {
    this.stop = subscribe(cell, { pattern: undefined, listener: (_, steps) => this.tell(steps) });
  }

  private tell(steps: readonly Step[]): void {
    this.notify();
    if (!this.parts.size) return;
    const edits = [...new Set(steps.map(({ edit }) => edit))].filter(({ moved }) => !moved);
    const added = edits.flatMap((edit) => edit.added.filter(isObjectLike));
    const removed = edits.flatMap((edit) => edit.removed.filter(isObjectLike));
    if (added.length) for (const listener of this.addedListeners) listener(added);
    if (removed.length) this.notifyPartsIn(new Set([...removed, ...added]));
    // What was done to a part while it was out of the data has yet to be shown.
    else
      for (const cell of edits.flatMap(({ links }) => links?.revived ?? []))
        stores.get(cell)?.notify();
  }

  /** Notifies the parts that are in one of these objects, or out of the data. */
  private notifyPartsIn(objects: ReadonlySet<unknown>): void {
    const notifyIfIn = ({ raw }: Cell, part: Store): unknown => objects.has(raw) && part.notify();
    for (const part of this.parts) {
      if (part.cell.live) eachAncestor(part.cell, notifyIfIn, part);
      else part.notify();
    }
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }

  stopIfUnused(): void {
    if (this.listeners.size || this.parts.size) return;
    this.stop();
    stores.delete(this.cell);
  }
}

const isObjectLike = (member: unknown): boolean => typeof member === 'object';

const stores = new WeakMap<Cell, Store>();

function storeOf(cell: Cell): Store {
  if (!stores.has(cell)) stores.set(cell, new Store(cell));
  return stores.get(cell)!;
}

/** Calls a listener when a cell may have changed or moved, and gives the function that stops it. */
export function listen(
  cell: Cell,
  listener: Listener,
  onAdded: AddedListener | undefined,
  hydrated: object | undefined,
): () => void {
  const store = storeOf(cell);
  const rootStore = storeOf(cell.tree.root);
  store.hydrated ??= hydrated;
  store.listeners.add(listener);
  if (rootStore !== store) rootStore.parts.add(store);
  if (onAdded) rootStore.addedListeners.add(onAdded);
  return () => {
    if (onAdded) rootStore.addedListeners.delete(onAdded);
    store.listeners.delete(listener);
    if (store.listeners.size) return;
    store.stopIfUnused();
    if (rootStore.parts.delete(store)) rootStore.stopIfUnused();
  };
}

/** The snapshot that a mounted component has hydrated with. A server mounts none. */
export const hydratedSnapshot = (cell: Cell): object | undefined => stores.get(cell)?.hydrated;
