import { buffer } from 'node:stream/consumers';
import { sValidator } from '@hono/standard-validator';
import { coerce, integer, object, schema, withDefault } from 'holdtrue';
import { Hono } from 'hono';
import { listen } from './loopback.js';
import { claim, forms, invalid, issues, parsed, signup, valid } from './signup.js';
import { assert } from '../support/referee.js';

/** Hono speaks `Request` and `Response`, and Node's server does not. */
const toNodeHandler = (app) => async (incoming, outgoing) => {
  const { url, method, headers } = incoming;
  const body = method === 'GET' ? undefined : await buffer(incoming);
  const response = await app.request(url, { method, headers, body });
  outgoing.writeHead(response.status, Object.fromEntries(response.headers));
  outgoing.end(await response.text());
};

const paging = object({ page: withDefault(coerce(integer.min(1)), 1) });
const echo = (target) => (c) => c.json(c.req.valid(target));

for (const [form, make] of Object.entries(forms)) {
  describe(`Hono with ${form}`, () => {
    let server;

    before(async () => {
      const app = new Hono()
        .post('/users', sValidator('json', make(signup)), echo('json'))
        .post('/names', sValidator('json', make(claim)), echo('json'))
        .get('/users', sValidator('query', make(paging)), echo('query'))
        .get('/me', (c) => c.json(schema(signup).read(parsed)));
      server = await listen(toNodeHandler(app));
    });
    after(() => server.close());

    it('hands the route the parsed body', async () => {
      assert.equals(await server.post('/users', valid), { status: 200, body: parsed });
    });

    it('answers 400 with every issue', async () => {
      const { status, body } = await server.post('/users', invalid);
      assert.equals([status, body.error], [400, issues]);
    });

    it('coerces a query and fills in its defaults', async () => {
      assert.equals(await server.get('/users?page=3'), { status: 200, body: { page: 3 } });
      assert.equals(await server.get('/users'), { status: 200, body: { page: 1 } });
    });

    it('refuses a query that is not quite a number', async () => {
      const { status, body } = await server.get('/users?page=3rd');
      assert.equals(
        [status, body.error[0].message],
        [400, 'Expected property "page" to be integer >= 1 but got "3rd"'],
      );
    });

    it('awaits an asynchronous rule', async () => {
      assert.equals((await server.post('/names', { name: 'ada' })).body, { name: 'ada' });
      const { status, body } = await server.post('/names', { name: 'root' });
      assert.equals([status, body.error[0].message], [400, 'That name is taken']);
    });

    it('sends a reader as its data', async () => {
      assert.equals(await server.get('/me'), { status: 200, body: parsed });
    });
  });
}
