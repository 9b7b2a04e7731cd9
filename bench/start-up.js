// Loads one package, in this process, and prints the milliseconds that it took.
import { createRequire } from 'node:module';

const [how, name] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const started = performance.now();
if (how === 'import') await import(name);
else require(name);
console.log(performance.now() - started);
