import type { Cell } from '../../guard/graph/cell.js';
import { shared } from '../../issues/shared.js';

/** What the hooks of the frameworks need to keep `canUndo` and `canRedo` on the screen. */
export interface HistoryStatus {
  /** The two may be different after any change in or below this cell, which is the root of the data. */
  root: Cell;
  /** Called where they may be different without such a change, as after `clear()`. */
  listeners: Set<() => void>;
}

export const historyStatus = shared('historyStatus', new WeakMap<object, HistoryStatus>());
