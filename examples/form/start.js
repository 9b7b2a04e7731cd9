// Serves the form: node examples/form/start.js [port]
import { serve } from './server.js';

const { url } = await serve({ port: Number(process.argv[2] ?? 0) });
console.log(`The form is at ${url}`);
