import type { History } from '../../../types/guard.js';
import { reportError } from '../../issues/error.js';
import { historyStatus } from '../../state/history/status.js';
import { followHistory } from '../history.js';
import type { Framework } from './framework.js';

const FLAGS = ['canUndo', 'canRedo'] as const;

/** A history whose flags tell a framework when they are read and when they change. */
export function useHistoryView(framework: Framework, history: History): History {
  const signals = framework.createSignals();
  const view = framework.batch(() => ({ ...history }));
  const known = { ...view };

  function refresh(): void {
    try {
      framework.batch(() => {
        const changed = FLAGS.filter((flag) => known[flag] !== history[flag]);
        for (const flag of changed) {
          known[flag] = history[flag];
          signals.trigger(flag);
        }
      });
    } catch (error) {
      // An effect has thrown, which is not the fault of whoever called `undo` or `clear`.
      reportError(error);
    }
  }

  for (const flag of FLAGS) {
    Object.defineProperty(view, flag, {
      get() {
        signals.track(flag);
        return history[flag];
      },
    });
  }
  historyStatus.set(view, historyStatus.get(history)!);
  framework.whileMounted(() => followHistory(history, refresh));
  return view;
}
