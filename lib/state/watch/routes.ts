import type { Cell } from '../../guard/graph/cell.js';
import { keyIn, NOWHERE, placesOf, type Place } from '../../guard/graph/places.js';
import { pointerStep, toPointer } from '../../issues/pointer.js';

/** A way from a watched cell down to `target`: the edited cell, or the container that stands for it. */
export interface Route {
  target: Cell;
  /** A JSON Pointer. */
  path: string;
}

/** Whether a JSON Pointer can name a member. */
export const isAddressable = ({ type }: Cell, key: unknown): boolean =>
  type === 'array' || (typeof key === 'string' && (type === 'object' || type === 'map'));

interface Climb {
  at: Cell;
  target: Cell;
  key?: string;
  below?: Climb;
}

/** Where objects all refer to each other, the ways are exponentially many. A search has this much for each place. */
const STEPS_PER_PLACE = 32;

/** Every way from `base` down to a cell. */
export function routesTo(cell: Cell, base: Cell): Route[] {
  let path = '';
  for (let each = cell; each !== base; each = each.parent) {
    if (!each.parent || each === cell.tree.root) return searchRoutes(cell, base);
    const key = keyIn(each.parent, each);
    if (key === NOWHERE || !isAddressable(each.parent, key)) return searchRoutes(cell, base);
    path = pointerStep(key as string | number) + path;
  }
  return [{ target: cell, path }];
}

/** For all but one chain of parents. If the ways are too many, `base` itself stands for the cell. */
function searchRoutes(cell: Cell, base: Cell): Route[] {
  const routes = new Map<string, Route>();
  const places = new Map<Cell, Place[]>();
  const onTheWay = new Set<Cell>();
  // A bare cell marks the point at which the search has come back down from it.
  const todo: (Climb | Cell)[] = [{ at: cell, target: cell }];
  for (let budget = 1000; todo.length; budget--) {
    if (budget < 0) return [{ target: base, path: '' }];
    const climb = todo.pop()!;
    if (!('at' in climb)) onTheWay.delete(climb);
    else if (climb.at === base) {
      const keys = [];
      for (let step = climb; step.below; step = step.below) keys.push(step.key!);
      const path = toPointer(keys);
      routes.set(path, { target: climb.target, path });
    } else if (!onTheWay.has(climb.at)) {
      if (!places.has(climb.at)) {
        places.set(climb.at, placesOf(climb.at).reverse());
        budget += STEPS_PER_PLACE * places.get(climb.at)!.length;
      }
      onTheWay.add(climb.at);
      todo.push(climb.at);
      for (const [at, key] of places.get(climb.at)!) {
        if (isAddressable(at, key))
          todo.push({ at, target: climb.target, key: String(key), below: climb });
        else if (at.type !== 'object') todo.push({ at, target: at });
      }
    }
  }
  return [...routes.values()];
}
