import express from 'express';
import { fieldErrors, integer, isSchemaError, schema } from 'holdtrue';
import { listen } from './loopback.js';
import { claim, invalid, parsed, signup, valid } from './signup.js';
import { assert } from '../support/referee.js';

function answerWithFieldErrors(error, request, response, next) {
  if (!isSchemaError(error)) return next(error);
  response.status(400).json(fieldErrors(error.issues));
}

describe('Express', () => {
  const [users, names] = [schema(signup), schema(claim)];
  const paging = schema({ page: integer.min(1) }, { coerce: true, strip: true });
  let server, profile;

  before(async () => {
    const app = express()
      .use(express.json())
      .post('/users', ({ body }, response) => response.json(users.parse(body)))
      .post('/bare', ({ body }, response) => response.json(signup.verify(body)))
      .post('/names', async ({ body }, response) => response.json(await names.parseAsync(body)))
      .get('/users', ({ query }, response) => response.json(paging.parse(query)))
      .get('/me', (request, response) => response.send(users.read(profile)))
      .post('/me/pets', ({ body }, response) => {
        profile.pets.push(...body);
        response.send(profile);
      })
      .use(answerWithFieldErrors);
    server = await listen(app);
  });
  beforeEach(() => (profile = users.write(parsed, { copy: true })));
  after(() => server.close());

  it('hands the route the parsed body', async () => {
    assert.equals(await server.post('/users', valid), { status: 200, body: parsed });
  });

  it('answers 400 with the errors of each field', async () => {
    assert.equals(await server.post('/users', invalid), {
      status: 400,
      body: {
        age: ['Expected property "age" to be integer >= 18 but got 7'],
        'pets.0.name': ['Expected property "pets[0].name" to be string but got 1'],
      },
    });
  });

  it('answers 400 for an empty body', async () => {
    assert.equals(await server.post('/users', undefined), {
      status: 400,
      body: { name: ['Missing property "name"'], age: ['Missing property "age"'] },
    });
  });

  it('checks a body with a bare validator, which converts nothing', async () => {
    assert.equals(await server.post('/bare', parsed), { status: 200, body: parsed });
    assert.equals(await server.post('/bare', valid), {
      status: 400,
      body: { pets: ['Missing property "pets"'] },
    });
  });

  it('coerces a query and drops what is not declared', async () => {
    assert.equals(await server.get('/users?page=2&ref=mail'), { status: 200, body: { page: 2 } });
  });

  it('awaits an asynchronous rule', async () => {
    assert.equals(await server.post('/names', { name: 'root' }), {
      status: 400,
      body: { name: ['That name is taken'] },
    });
  });

  it('sends a writer as its data', async () => {
    assert.equals(await server.post('/me/pets', [{ name: 'Rex' }]), {
      status: 200,
      body: { ...parsed, pets: [{ name: 'Rex' }] },
    });
  });

  it('answers 400 for a change that a writer refuses, and keeps the state', async () => {
    assert.equals(await server.post('/me/pets', [{ name: 'Rex' }, {}]), {
      status: 400,
      body: { 'pets.1.name': ['Missing property "pets[1].name"'] },
    });
    assert.equals(await server.get('/me'), { status: 200, body: parsed });
  });
});
