import { assert } from '../support/referee.js';
import { runBoard } from './board-model.js';
import { BUDGETS, withBudgets } from './budgets.js';
import { runPrograms } from './run-programs.js';

describe('a board that is edited in every way at once', () => {
  Object.keys(BUDGETS).forEach((name, index) => {
    it(`stays valid, and agrees with its replicas and its history, with ${name} budgets`, async () => {
      const stats = { accepted: 0, refused: 0, reported: 0 };
      const seeds = Array.from({ length: 70 }, (_, i) => 70 * index + i + 1);
      await withBudgets(name, () => runPrograms(runBoard, seeds, stats));
      assert.greater(stats.accepted, 1500);
      assert.greater(stats.refused + stats.reported, 30);
    }).timeout(120_000);
  });
});
