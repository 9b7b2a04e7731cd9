import type { Cell } from '../guard/graph/cell.js';
import type { Step } from '../state/watch/steps.js';
import { subscribe } from '../state/watch/watcher.js';

/** It gets the members that the change has put into the data, if it listens to a part. */
type Listener = (added?: readonly unknown[]) => void;

/** The components that show one cell. They share a subscription, which asks for no patches. */
class Store {
  /** Those that hear of each change in the cell. */
  readonly listeners = new Set<Listener>();
  /** For the root: those of the parts, which hear of each change that may take a part from its place or put it back. */
  readonly partListeners = new Set<Listener>();
  /** What was hydrated with, and is so for a Suspense boundary that hydrates after a change. */
  hydrated: object | undefined;
  private readonly stop: () => void;

  constructor(private readonly cell: Cell) {
    this.stop = subscribe(cell, { pattern: undefined, listener: (_, steps) => this.tell(steps) });
  }

  private tell(steps: readonly Step[]): void {
    for (const listener of this.listeners) listener();
    if (!this.partListeners.size || !steps.some(placesObject)) return;
    const added = steps.flatMap(({ edit }) => (edit.moved ? [] : edit.added));
    for (const listener of this.partListeners) listener(added);
  }

  remove(listener: Listener): void {
    this.listeners.delete(listener);
    this.partListeners.delete(listener);
    if (this.listeners.size || this.partListeners.size) return;
    this.stop();
    stores.delete(this.cell);
  }
}

const placesObject = ({ edit }: Step): boolean =>
  !edit.moved &&
  [edit.removed, edit.added].some((list) => list.some((member) => typeof member === 'object'));

const stores = new WeakMap<Cell, Store>();

function storeOf(cell: Cell): Store {
  if (!stores.has(cell)) stores.set(cell, new Store(cell));
  return stores.get(cell)!;
}

/** Calls a listener when a cell may have changed or moved, and gives the function that stops it. */
export function listen(cell: Cell, listener: Listener, hydrated: object | undefined): () => void {
  const store = storeOf(cell);
  const rootStore = storeOf(cell.tree.root);
  store.hydrated ??= hydrated;
  store.listeners.add(listener);
  if (rootStore !== store) rootStore.partListeners.add(listener);
  return () => {
    store.remove(listener);
    if (rootStore !== store) rootStore.remove(listener);
  };
}

/** The snapshot that a mounted component has hydrated with. A server mounts none. */
export const hydratedSnapshot = (cell: Cell): object | undefined => stores.get(cell)?.hydrated;
