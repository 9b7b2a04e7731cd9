import type { History, HistoryOptions } from '../../../types/guard.js';
import { isCount } from '../../engine/bounds/rules.js';
import type { Cell } from '../../guard/graph/cell.js';
import { demandWriter } from '../../guard/identify.js';
import { demand, demandOptions } from '../../issues/error.js';
import { atCaller, entryPoint } from '../../issues/stack.js';
import { Groups } from './groups.js';
import { historyStatus } from './status.js';
import { Timeline, type Direction } from './timeline.js';

/**
 * Undo and redo for a writer, or a part of one. A step is an operation, a transaction or a group.
 *
 * @example
 * const edits = history(state, { limit: 100 });
 * if (edits.canUndo) edits.undo();
 */
export function history(writer: object, options: HistoryOptions = {}): History {
  try {
    return startHistory(demandWriter(writer), options);
  } catch (thrown) {
    throw atCaller(thrown, history);
  }
}

function startHistory(base: Cell, options: HistoryOptions): History {
  demandOptions(options, 'limit', 'ignore');
  const { limit = Infinity, ignore = false } = options;
  demand(typeof limit === 'number' && isCount(limit), 'limit', limit);
  demand(typeof ignore === 'boolean' || typeof ignore === 'function', 'ignore', ignore);

  const { tree } = base;
  const timeline = new Timeline(base, limit, typeof ignore === 'function' ? ignore : () => ignore);
  const listeners = new Set<() => void>();
  const notify = (): void => [...listeners].forEach((listener) => listener());
  const groups = new Groups(timeline, notify);

  function replay(direction: Direction, opposite: Direction): boolean {
    timeline.prepare(direction);
    if (direction === 'undo' || timeline.steps.redo.length) groups.endAll();
    try {
      return timeline.replay(direction, timeline.steps[opposite]);
    } finally {
      notify();
    }
  }

  function clear(): void {
    timeline.clear();
    groups.forgetRedo();
    notify();
  }

  clear();
  // It goes before the watcher, so that listeners find `canUndo` up to date.
  tree.observers = [timeline, ...tree.observers];
  const result: History = {
    undo: entryPoint(() => replay('undo', 'redo')),
    redo: entryPoint(() => replay('redo', 'undo')),
    get canUndo() {
      return timeline.steps.undo.length > 0;
    },
    get canRedo() {
      return timeline.steps.redo.length > 0;
    },
    group: () => groups.begin(),
    clear,
    stop() {
      clear();
      tree.observers = tree.observers.filter((observer) => observer !== timeline);
    },
  };
  historyStatus.set(result, { root: tree.root, listeners });
  return result;
}
