import type { Cell } from './cell.js';

type Collection = Map<unknown, unknown>;

/** Brings one key up to date in the facade of a Map, Set or Date, whose own slots mirror the data. */
export function mirror(cell: Cell, key?: unknown): void {
  const { guard } = cell;
  const raw = cell.raw as unknown as Collection;
  if (cell.type === 'date') {
    Date.prototype.setTime.call(guard, +raw);
    return;
  }
  const map = cell.type === 'map';
  if (!raw.has(key))
    (map ? Map : Set).prototype.delete.call(
      guard,
      cell.tree.cells.get(key as object)?.guard ?? key,
    );
  else if (map) Map.prototype.set.call(guard, cell.wrap(key, key), cell.wrap(raw.get(key), key));
  else Set.prototype.add.call(guard, cell.wrap(key, key));
}

/** The native methods of a Map or Set, which reach the mirror. */
const nativesOf = ({ type }: Cell): Collection =>
  (type === 'map' ? Map : Set).prototype as Collection;

/** Gives the facade. Whoever holds the raw data may have changed it; a different size gives that away. */
export function refreshMirror(cell: Cell, always?: boolean): object {
  const { raw, guard } = cell;
  if (cell.type === 'date') mirror(cell);
  else if (always || Reflect.get(nativesOf(cell), 'size', guard) !== raw.size) fillMirror(cell);
  return guard!;
}

/** Filling one mirror opens the collections in it, to any depth, so those queue up here. */
const unfilled = new Set<Cell>();

function fillMirror(cell: Cell): void {
  const isOutermost = unfilled.size === 0;
  unfilled.add(cell);
  if (!isOutermost) return;
  try {
    for (const each of unfilled) {
      nativesOf(each).clear.call(each.guard);
      for (const key of (each.raw as unknown as Collection).keys()) mirror(each, key);
    }
  } finally {
    unfilled.clear();
  }
}
