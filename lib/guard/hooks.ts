import { shared } from '../issues/shared.js';
import type { Cell } from './graph/cell.js';
import type { Tree } from './graph/tree.js';

/** What guards do only for some validators. It is installed as the hooks of the engine are. */
export const guardHooks = shared<{
  /** What a log shows of a cell, where its schema has a secret. */
  shown?: (cell: Cell, items?: number) => unknown;
  /** Updates `computed` keys after the edits from `start` on, and gives what their functions threw. */
  derive?: (tree: Tree, start: number) => unknown[];
}>('guardHooks', {});
