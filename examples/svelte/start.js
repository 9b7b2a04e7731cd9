// Serves the page: node examples/svelte/start.js [port]
import { serve } from './server.js';

const { url } = await serve({ port: Number(process.argv[2] ?? 0) });
console.log(`The day plan is at ${url}`);
