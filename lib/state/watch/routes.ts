import { isMap, isObject } from '../../engine/data/values.js';
import type { Cell } from '../../guard/graph/cell.js';
import { placesOf, type Place } from '../../guard/graph/places.js';
import { toPointer } from '../../issues/pointer.js';

/** A way from a watched cell down to `target`: the edited cell, or the container that stands for it. */
export interface Route {
  target: Cell;
  keys: string[];
}

/** Whether a JSON Pointer can name a member. */
export const isAddressable = ({ raw }: Cell, key: unknown): boolean =>
  Array.isArray(raw) || (typeof key === 'string' && (isObject(raw) || isMap(raw)));

interface Climb {
  at: Cell;
  target: Cell;
  key?: string;
  below?: Climb;
}

/** Where objects all refer to each other, the ways are exponentially many. A search has this much for each place. */
const STEPS_PER_PLACE = 32;

/** Every way from `base` down to a cell. If they are too many, `base` itself stands for the cell. */
export function routesTo(cell: Cell, base: Cell): Route[] {
  const routes = new Map<string, Route>();
  const places = new Map<Cell, Place[]>();
  const onTheWay = new Set<Cell>();
  const todo: (Climb | Cell)[] = [{ at: cell, target: cell }];
  let budget = 1000;
  for (let climb; (climb = todo.pop()); budget--) {
    if (budget < 0) return [{ target: base, keys: [] }];
    if (!('at' in climb)) onTheWay.delete(climb);
    else if (climb.at === base) {
      const keys = [];
      for (let step = climb; step.below; step = step.below) keys.push(step.key!);
      routes.set(toPointer(keys), { target: climb.target, keys });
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
        else if (!isObject(at.raw)) todo.push({ at, target: at });
      }
    }
  }
  return [...routes.values()];
}
