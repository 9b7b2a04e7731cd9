// Serves the page: node examples/react/start.js [port]
import { serve } from './server.js';

const { url } = await serve({ port: Number(process.argv[2] ?? 0) });
console.log(`The board is at ${url}`);
