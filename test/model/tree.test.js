import { assert } from '../support/referee.js';
import { BUDGETS, withBudgets } from './budgets.js';
import { runPrograms } from './run-programs.js';
import { runTree } from './tree-model.js';

describe('a tree of every kind of container', () => {
  Object.keys(BUDGETS).forEach((name, index) => {
    it(`changes as plain data does, and so do its replicas, with ${name} budgets`, async () => {
      const stats = { accepted: 0, refused: 0, reported: 0 };
      const seeds = Array.from({ length: 100 }, (_, i) => 100 * index + i + 1);
      await withBudgets(name, () => runPrograms(runTree, seeds, stats));
      assert.greater(stats.accepted, 2500);
      assert.greater(stats.refused + stats.reported, 15);
    });
  });
});
