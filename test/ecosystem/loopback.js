import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves a Node request handler on a free port of this machine. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  async function request(path, init) {
    const response = await fetch(url + path, init);
    return { status: response.status, body: await response.json() };
  }

  return {
    url,
    get: (path) => request(path),
    post: (path, body) =>
      request(path, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(body),
      }),
    close: () => server.close().closeAllConnections(),
  };
}
