// Serves the form on loopback, and answers a post with the form and its messages, or with thanks.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { formPage, thanksPage } from './pages.js';
import { proposalForm } from './proposal.js';

const POLICY = "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'";
const MAX_BYTES = 10_000_000;

async function receive(request) {
  const { 'content-length': length, 'content-type': type = '' } = request.headers;
  if (length === undefined) return [411, 'text/plain', 'The length is missing'];
  if (Number(length) > MAX_BYTES) return [413, 'text/plain', 'The form is too large'];
  let sent;
  try {
    const headers = { 'content-type': type };
    sent = await new Response(await buffer(request), { headers }).formData();
  } catch {
    return [400, 'text/plain', 'That is not a form'];
  }
  const { data, error } = proposalForm.safeParse(sent);
  if (error) return [422, 'text/html', formPage(sent, error.issues)];
  return [200, 'text/html', thanksPage(data)];
}

async function answer(request) {
  if (request.url === '/style.css')
    return [200, 'text/css', await readFile(new URL('style.css', import.meta.url))];
  if (request.url !== '/') return [404, 'text/plain', 'Not found'];
  return request.method === 'POST' ? receive(request) : [200, 'text/html', formPage()];
}

/** Gives the listening server and its URL. */
export async function serve({ port = 0 } = {}) {
  const server = createServer(async (request, response) => {
    const [status, type, body] = await answer(request);
    const headers = { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY };
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}
