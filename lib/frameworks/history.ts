import type { History } from '../../types/guard.js';
import { historyStatus } from '../state/history/status.js';
import { subscribe } from '../state/watch/watcher.js';

export const isHistory = (value: unknown): value is History => historyStatus.has(value as object);

/** Calls a listener whenever `canUndo` or `canRedo` may have changed, and returns the function that stops it. */
export function followHistory(history: History, listener: () => void): () => void {
  const { root, listeners } = historyStatus.get(history)!;
  const unsubscribe = subscribe(root, { pattern: undefined, listener: () => listener() });
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    unsubscribe();
  };
}
