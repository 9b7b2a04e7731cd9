// Prints the time and the memory that one piece of work takes at a size.
// Usage: node --expose-gc bench/scale.js <name of a call or of a growth row> <size>
import { growth } from './growth.js';
import { tableSchema } from './libraries/holdtrue.js';
import { table } from './shapes.js';

const [name, size] = process.argv.slice(2);

/** A method of the schema, on a table of so many rows. */
function call(rows) {
  const [method, touch] = name.split(', ');
  const data = table(rows);
  return () => {
    const result = tableSchema[method](data);
    if (touch) for (const row of result.rows) row.done = true;
    return result;
  };
}

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const [usual, prepare] = growth[name] ?? [10_000, call];
for (let i = 0; i < 30; i++) prepare(Math.min(usual, 1000))();
const work = prepare(+size);
const before = heapUsed();
const started = performance.now();
globalThis.kept = [work(), work];
const milliseconds = performance.now() - started;
console.log(JSON.stringify({ milliseconds, bytes: heapUsed() - before }));
