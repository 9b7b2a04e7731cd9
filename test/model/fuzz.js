// Runs the model-based test of writers for as many operations as the first argument says.
import fc from 'fast-check';
import { stateProperty } from './state-model.js';
import { writerProperty } from './writer-model.js';

const [steps = 1_000_000, first = 1] = process.argv.slice(2).map(Number);
const stats = { accepted: 0, refused: 0, strays: 0 };
const started = Date.now();
for (let seed = first; stats.accepted + stats.refused < steps; seed++) {
  for (const property of [writerProperty, stateProperty])
    fc.assert(property(stats), { seed, numRuns: 200, includeErrorInReport: true });
}
const seconds = Math.round((Date.now() - started) / 1000);
console.log(
  `${stats.accepted} accepted and ${stats.refused} refused, with no mismatch, in ${seconds} s`,
);
