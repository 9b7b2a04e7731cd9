import { buffer } from 'node:stream/consumers';
import { sValidator } from '@hono/standard-validator';
import express from 'express';
import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { Hono } from 'hono';
import { listen } from '../ecosystem/loopback.js';
import { canGenerateCode } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { formData } from './support.js';

const fileName = h.convert(h.instance(File), (file) => file.name, h.string);
const order = fromForm({
  name: h.string,
  age: h.opt(h.integer),
  news: h.boolean,
  tags: h.array(h.string),
  home: { zip: h.string },
  rows: h.array({ id: h.integer }),
  photo: h.opt(fileName),
});

const params = new URLSearchParams(
  'name=Ada&age=&tags[]=a&home.zip=01&rows[0][id]=1&rows[1][id]=2',
);
const parsed = {
  name: 'Ada',
  news: false,
  tags: ['a'],
  home: { zip: '01' },
  rows: [{ id: 1 }, { id: 2 }],
};

function expressApp() {
  const answer = (part) => (request, response) => response.json(order.parse(request[part]));
  return express()
    .get('/query', answer('query'))
    .post('/flat', express.urlencoded({ extended: false }), answer('body'))
    .post('/nested', express.urlencoded({ extended: true }), answer('body'));
}

function honoApp() {
  const app = new Hono()
    .get('/query', sValidator('query', order), (c) => c.json(c.req.valid('query')))
    .post('/validated', sValidator('form', order), (c) => c.json(c.req.valid('form')))
    .post('/body', async (c) =>
      c.json(order.parse(await c.req.parseBody({ all: true, dot: true }))),
    )
    .post('/data', async (c) => c.json(order.parse(await c.req.formData())));
  return async (incoming, outgoing) => {
    const { url, method, headers } = incoming;
    const body = method === 'GET' ? undefined : await buffer(incoming);
    outgoing.end(await (await app.request(url, { method, headers, body })).text());
  };
}

for (const [name, makeApp, routes] of [
  ['Express', expressApp, ['/flat', '/nested']],
  ['Hono', honoApp, ['/validated', '/body', '/data']],
]) {
  describe(`a form sent to ${name}`, () => {
    let server;
    before(async () => (server = await listen(makeApp())));
    after(() => server.close());
    const post = async (route, body) =>
      (await fetch(server.url + route, { method: 'POST', body })).json();

    it('is read from the query', async () => {
      assert.equals((await server.get(`/query?${params}`)).body, parsed);
    });

    for (const route of routes) {
      it(`is read from the body at ${route}`, async () =>
        assert.equals(await post(route, params), parsed));
      if (name === 'Express') continue;
      it(`has its file at ${route}, unless none was chosen`, async () => {
        const withPhoto = (file) => post(route, formData([...params, ['photo', file]]));
        assert.equals(await withPhoto(new File(['x'], 'a.png')), { ...parsed, photo: 'a.png' });
        assert.equals(await withPhoto(new File([], '')), parsed);
      });
    }
  });
}

describe('a query sent to Fastify', () => {
  it('is read as the others are', async function () {
    // Its router generates code.
    if (!canGenerateCode) this.skip();
    const { default: fastify } = await import('fastify');
    const app = fastify().get('/', async ({ query }) => order.parse(query));
    assert.equals((await app.inject(`/?${params}`)).json(), parsed);
  });
});
