import type { Patch } from '../../../types/guard.js';
import { copy } from '../../engine/data/copy.js';
import { isObject } from '../../engine/data/values.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import { toPointer } from '../../issues/pointer.js';
import { isAddressable, routesTo, type Route } from './routes.js';

/** A patch with its path in parts, for patterns to match. */
export interface Step {
  patch: Patch;
  keys: string[];
  /** It moves the items after it. */
  shifts: boolean;
}

/** The steps that redo an edit, and those that undo it. */
export interface Recording {
  forward: Step[];
  backward: Step[];
}

function step(
  cell: Cell,
  op: 'add' | 'remove' | 'replace',
  keys: string[],
  value?: unknown,
  shifts = false,
): Step {
  const path = toPointer(keys);
  const detached = (): unknown => copy(value, [], (each) => cell.tree.cells.has(each));
  return { patch: op === 'remove' ? { op, path } : { op, path, value: detached() }, keys, shifts };
}

/** The steps that turn the members `from` at a key into the members `to`. */
function steps({ cell, key }: Edit, keys: string[], from: unknown[], to: unknown[]): Step[] {
  const list = Array.isArray(cell.raw);
  const at = (offset: number): string[] => [...keys, String(list ? (key as number) + offset : key)];
  const result: Step[] = [];
  let common = Math.min(from.length, to.length);
  let [start, endFrom, endTo] = [0, from.length, to.length];
  for (; common && Object.is(from[start], to[start]); common--) start++;
  for (; common && Object.is(from[endFrom - 1], to[endTo - 1]); common--)
    [endFrom, endTo] = [endFrom - 1, endTo - 1];
  const end = start + common;
  for (let i = start; i < end; i++)
    if (!Object.is(from[i], to[i])) result.push(step(cell, 'replace', at(i), to[i]));
  for (let i = endFrom - 1; i >= end; i--)
    result.push(step(cell, 'remove', at(i), undefined, list));
  for (let i = end; i < endTo; i++) result.push(step(cell, 'add', at(i), to[i], list));
  return result;
}

/**
 * Begins to record an edit that is about to be made, and gives the function that ends it afterwards.
 *
 * A container is replaced as a whole where no pointer reaches the change. So it is at its second
 * and later places if the edit inserts or removes: where those are still one object, the same
 * steps again would do it twice. `sameAs` names the first place, by which `applyPatch` tells.
 */
export function record(edit: Edit, base: Cell): () => Recording {
  const { cell, key, removed, added } = edit;
  if (typeof key === 'symbol' && isObject(cell.raw)) return () => ({ forward: [], backward: [] });
  const precise = isAddressable(cell, key) && edit.remaining === undefined;
  const repeatable = removed.length === added.length;
  const routes = routesTo(cell, base);
  const first = routes.find((route) => route.target === cell);
  const exact = (route: Route): boolean =>
    precise && route.target === cell && (repeatable || route === first);
  const wholes = (): Step[] =>
    routes
      .filter((route) => !exact(route))
      .map(({ target, keys }) => {
        const whole = step(cell, 'replace', keys, target.raw);
        if (precise && target === cell)
          Object.assign(whole.patch, { sameAs: toPointer(first!.keys) });
        return whole;
      });
  const details = (from: unknown[], to: unknown[]): Step[] =>
    routes.filter(exact).flatMap(({ keys }) => steps(edit, keys, from, to));
  const backward = [...details(added, removed), ...wholes()];
  return () => ({ forward: [...details(removed, added), ...wholes()], backward });
}
