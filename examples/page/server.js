// Bundles a page in memory, and serves it under a policy that forbids eval and inline code.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

// The empty icon is a data URL.
const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Gives the listening server and its URL. `main` is the URL of the script, and `plugins` are for esbuild. */
export async function servePage(main, { port = 0, plugins = [] } = {}) {
  const bundle = await build({
    entryPoints: [fileURLToPath(main)],
    bundle: true,
    format: 'esm',
    write: false,
    plugins,
  });
  const files = new Map([
    ['/', ['text/html', await readFile(pathOf('index.html'))]],
    ['/style.css', ['text/css', await readFile(pathOf('style.css'))]],
    ['/main.js', ['text/javascript', bundle.outputFiles[0].contents]],
  ]);

  const server = createServer((request, response) => {
    const [path] = request.url.split('?');
    if (!files.has(path)) return response.writeHead(404).end();
    const [type, body] = files.get(path);
    response.writeHead(200, { 'content-type': type, 'content-security-policy': POLICY }).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}
