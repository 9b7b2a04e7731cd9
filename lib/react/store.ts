import type { Cell } from '../guard/graph/cell.js';
import type { Step } from '../state/watch/steps.js';
import { subscribe } from '../state/watch/watcher.js';

type Listener = () => void;
type AddedListener = (added: readonly unknown[]) => unknown;

/** The components that show one cell. They share a subscription, which asks for no patches. */
class Store {
  /** Those that hear of each change in the cell. */
  readonly listeners = new Set<Listener>();
  /** For the root: those of the parts, which hear of each change that may take a part from its place. */
  readonly partListeners = new Set<Listener>();
  /** For the root: those that wait for a former part, and get the members that each change puts into the data. */
  readonly addedListeners = new Set<AddedListener>();
  /** What was hydrated with, and is so for a Suspense boundary that hydrates after a change. */
  hydrated: object | undefined;
  private readonly stop: () => void;

  constructor(private readonly cell: Cell) {
    this.stop = subscribe(cell, { pattern: undefined, listener: (_, steps) => this.tell(steps) });
  }

  private tell(steps: readonly Step[]): void {
    for (const listener of this.listeners) listener();
    if (!this.partListeners.size) return;
    const edits = steps.flatMap(({ edit }) => (edit.moved ? [] : edit));
    const added = edits.flatMap((edit) => edit.added.filter(isObjectLike));
    if (added.length) for (const listener of this.addedListeners) listener(added);
    if (edits.some(({ removed }) => removed.some(isObjectLike)))
      for (const listener of this.partListeners) listener();
    // What was done to a part while it was out of the data has yet to be shown.
    else
      for (const cell of edits.flatMap(({ links }) => links?.revived ?? []))
        stores.get(cell)?.listeners.forEach((listener) => listener());
  }

  remove(listener: Listener): void {
    this.listeners.delete(listener);
    this.partListeners.delete(listener);
    if (this.listeners.size || this.partListeners.size) return;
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
  if (rootStore !== store) rootStore.partListeners.add(listener);
  if (onAdded) rootStore.addedListeners.add(onAdded);
  return () => {
    if (onAdded) rootStore.addedListeners.delete(onAdded);
    store.remove(listener);
    if (rootStore !== store) rootStore.remove(listener);
  };
}

/** The snapshot that a mounted component has hydrated with. A server mounts none. */
export const hydratedSnapshot = (cell: Cell): object | undefined => stores.get(cell)?.hydrated;
