import type { Path } from '../../types/issue.js';
import { isMap, isObject, isSet, read } from '../engine/data/values.js';
import { trait } from '../engine/node.js';
import { BRANCH_LEVELS, type Fault } from '../issues/fault.js';
import type { Shape } from './shape.js';

/** For each list that was read: its shape, and the index that each of its items has in the form. */
export type Positions = Map<unknown, { shape: Shape; indices: readonly number[] }>;

function memberOf(container: unknown, key: Path[number]): unknown {
  if (Array.isArray(container)) return container[key as number];
  if (isObject(container)) return read(container, key);
  if (isSet(container)) return [...container][key as number];
  return isMap(container) ? container.get(key) : undefined;
}

/**
 * A fault in the data that was read, as one in the form. Lists close their gaps, so an index goes
 * back to that of the field. The path has `skip` keys before the form.
 */
export function inForm(
  fault: Fault,
  data: unknown,
  positions: Positions,
  skip: number,
  levels = BRANCH_LEVELS,
): Fault {
  const path = [...fault.path];
  let value = data;
  let item: Shape | undefined;
  for (let i = skip; i < path.length; i++) {
    const key = path[i];
    const list = typeof key === 'number' ? positions.get(value) : undefined;
    const index = list?.indices[key as number];
    item = index === undefined ? undefined : list!.shape.member(key);
    path[i] = index ?? key;
    value = memberOf(value, key);
  }
  const moved = { ...fault, path };
  // An item has no key to be missing, so a validator takes a blank one for a wrong value.
  if (item && value === undefined && fault.value === undefined) {
    moved.code = 'MISSING_REQUIRED';
    moved.message = (item.nodes[0] && trait(item.nodes[0], 'wording')?.missing) ?? fault.message;
  }
  if (fault.branches && levels > 0) {
    moved.branches = fault.branches.map((faults) =>
      faults.map((inner) => inForm(inner, data, positions, skip, levels - 1)),
    );
  }
  return moved;
}
