import { MANY_MEMBERS } from '../../engine/bounds/rules.js';
import { eachMember } from '../../engine/data/copy.js';
import type { Fields } from '../../engine/data/values.js';
import type { Cell } from './cell.js';

/** A cell, and all that hold it at any height. */
export function withAncestors(cell: Cell): Set<Cell> {
  const cells = new Set([cell]);
  for (const each of cells) for (const parent of each.parents()) cells.add(parent);
  return cells;
}

/**
 * Visits a cell and all that hold it, nearest first. That is nearly always one chain of parents.
 * Where the data has a cycle, a cell may be visited twice.
 */
export function eachAncestor<Context>(
  cell: Cell,
  visit: (cell: Cell, context: Context) => void,
  context: Context,
): void {
  const { root } = cell.tree;
  let each = cell;
  for (; each.parent && each !== root; each = each.parent) visit(each, context);
  if (!each.parent && !each.places) visit(each, context);
  else for (const ancestor of withAncestors(each)) visit(ancestor, context);
}

/** Visits those members of a cell that are objects. */
export function eachObjectIn<Context>(
  cell: Cell,
  visit: (member: object, key: unknown, holder: Cell, context: Context) => void,
  context: Context,
): void {
  const { contents, type } = cell;
  if (type === 'object' && !cell.tree.hasHiddenKeys) {
    for (const key in contents) {
      const member = (contents as Fields)[key];
      if (typeof member !== 'object' || member === null) continue;
      if (Object.prototype.hasOwnProperty.call(contents, key)) visit(member, key, cell, context);
    }
  } else if (type === 'array' && (contents as unknown[]).length <= MANY_MEMBERS) {
    const list = contents as unknown[];
    for (let index = 0; index < list.length; index++) {
      const item = list[index];
      if (typeof item === 'object' && item !== null) visit(item, index, cell, context);
    }
  } else {
    eachMember(contents, (member, key) => {
      if (typeof member === 'object' && member !== null) visit(member, key, cell, context);
    });
  }
}
