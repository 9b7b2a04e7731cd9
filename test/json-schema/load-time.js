// Prints how long one document takes to load: node --import tsx test/json-schema/load-time.js <file>
import { readFileSync } from 'node:fs';
import { fromJSONSchema } from 'holdtrue/json-schema';

const document = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const start = performance.now();
fromJSONSchema(document);
console.log(`${Math.round(performance.now() - start)} ms`);
