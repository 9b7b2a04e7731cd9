// Times one work with one library, in this process, and prints nanoseconds per operation.
import { works } from './works.js';

const [index, name, milliseconds, warmUp = milliseconds] = process.argv.slice(2);
const work = works[index];
const own = work.baseline && name !== 'holdtrue';
const library = await import(`./libraries/${own ? 'holdtrue' : name}.js`);
const operation = (own ? work.baseline : work.prepare)(library);

// Results are kept, so that the engine cannot leave out the work that makes them.
const kept = (globalThis.kept = Array(8).fill(null));
let next = 0;

function time(count) {
  const first = next;
  const started = performance.now();
  for (let i = first; i < first + count; i++) kept[i & 7] = operation(i);
  next = (first + count) % 1e8;
  return performance.now() - started;
}

const SLICES = 10;
let count = 1;
while (time(count) < milliseconds / SLICES) count *= 2;
for (let spent = 0; spent < warmUp;) spent += time(count);
while (time(count) < milliseconds / SLICES) count *= 2;
const slices = Array.from({ length: SLICES }, () => time(count));
// All slices count, so that garbage collection does too.
console.log((slices.reduce((sum, slice) => sum + slice) / (SLICES * count)) * 1e6);
