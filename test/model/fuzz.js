// Runs the model-based tests of writers for as many operations as the first argument says.
import fc from 'fast-check';
import { runBoard } from './board-model.js';
import { BUDGETS, withBudgets } from './budgets.js';
import { reconcileProperty } from './reconcile-model.js';
import { runPrograms } from './run-programs.js';
import { stateProperty } from './state-model.js';
import { runTree } from './tree-model.js';
import { writerProperty } from './writer-model.js';

const [steps = 1_000_000, first = 1] = process.argv.slice(2).map(Number);
const stats = { accepted: 0, refused: 0, strays: 0, reported: 0 };
const names = Object.keys(BUDGETS);
const started = Date.now();
for (let seed = first; stats.accepted + stats.refused < steps; seed++) {
  await withBudgets(names[seed % names.length], async () => {
    for (const property of [writerProperty, stateProperty, reconcileProperty])
      fc.assert(property(stats), { seed, numRuns: 200, includeErrorInReport: true });
    // The microtasks of those writers report what they undo, which is expected here.
    globalThis.reportError = () => stats.reported++;
    await new Promise(setImmediate);
    const seeds = Array.from({ length: 100 }, (_, i) => 1000 * seed + i);
    for (const run of [runBoard, runTree]) await runPrograms(run, seeds, stats);
  });
}
const seconds = Math.round((Date.now() - started) / 1000);
console.log(
  `${stats.accepted} accepted and ${stats.refused} refused, with no mismatch, in ${seconds} s`,
);
