import { isDate, isMap } from '../../engine/data/values.js';
import type { Cell } from '../graph/cell.js';

type Collection = Map<unknown, unknown>;

/** Brings one key up to date in the facade of a Map, Set or Date, whose own slots mirror the data. */
export function mirror(cell: Cell, key?: unknown): void {
  const { guard } = cell;
  const raw = cell.raw as unknown as Collection;
  if (isDate(raw)) {
    Date.prototype.setTime.call(guard, +raw);
    return;
  }
  const map = isMap(raw);
  if (!raw.has(key))
    (map ? Map : Set).prototype.delete.call(
      guard,
      cell.tree.cells.get(key as object)?.guard ?? key,
    );
  else if (map) Map.prototype.set.call(guard, cell.wrap(key, key), cell.wrap(raw.get(key), key));
  else Set.prototype.add.call(guard, cell.wrap(key, key));
}
