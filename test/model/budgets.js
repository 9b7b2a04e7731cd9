import { budgets } from '../../lib/guard/graph/shadows.ts';
import { copying } from '../../lib/state/watch/values.ts';

/** The budgets as they are, and so small that any data crosses each. */
export const BUDGETS = {
  usual: { ...budgets, ...copying },
  small: { write: 12, batch: 40, reserve: 200, maxMembers: 6 },
  zero: { write: 0, batch: 0, reserve: 0, maxMembers: 0 },
};

function use({ maxMembers, ...others }) {
  Object.assign(budgets, others);
  Object.assign(copying, { maxMembers });
}

export async function withBudgets(name, run) {
  use(BUDGETS[name]);
  try {
    await run();
  } finally {
    use(BUDGETS.usual);
  }
}
