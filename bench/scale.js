// Prints the time and the memory that one call takes for a table of so many rows.
import { tableSchema } from './libraries/holdtrue.js';
import { table } from './shapes.js';

const [call, rows] = process.argv.slice(2);
const [method, touch] = call.split(', ');

function use(data) {
  const result = tableSchema[method](data);
  if (touch) for (const row of result.rows) row.done = true;
  return result;
}

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

for (let i = 0; i < 30; i++) use(table(1000));
const data = table(+rows);
const before = heapUsed();
const started = performance.now();
globalThis.kept = [use(data), data];
const milliseconds = performance.now() - started;
console.log(JSON.stringify({ milliseconds, bytes: heapUsed() - before }));
