import { budgets } from '../../lib/guard/graph/shadows.ts';

/** The budgets as they are, and so small that any data crosses each. */
export const BUDGETS = {
  usual: { ...budgets },
  small: { write: 12, batch: 40, reserve: 200 },
  zero: { write: 0, batch: 0, reserve: 0 },
};

export async function withBudgets(name, run) {
  Object.assign(budgets, BUDGETS[name]);
  try {
    await run();
  } finally {
    Object.assign(budgets, BUDGETS.usual);
  }
}
