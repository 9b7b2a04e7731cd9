// The recipe in which holdtrue checks requests is run with the manual. Here Fastify's Ajv does.
import swagger from '@fastify/swagger';
import Fastify from 'fastify';
import { integer, literal, one, string, withDefault } from 'holdtrue';
import { base64, ip } from 'holdtrue/formats';
import { fromOpenAPI, toJSONSchema } from 'holdtrue/json-schema';
import { canGenerateCode } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('Fastify with an exported schema', () => {
  const upload = {
    name: string.regexp(/^[\w-.]+$/),
    from: ip,
    content: one({ kind: literal('bytes'), data: base64 }, { kind: literal('text'), data: string }),
    copies: withDefault(integer, 1),
  };
  const good = { name: 'a-b.txt', from: '::1', content: { kind: 'bytes', data: 'aGk=' } };
  const bad = [{ name: 'a b' }, { from: 'here' }, { content: { kind: 'bytes', data: '!' } }];
  const payloads = [good, ...bad.map((change) => ({ ...good, ...change }))];

  let app;
  before(async function () {
    if (!canGenerateCode) this.skip();
    app = Fastify();
    await app.register(swagger, { openapi: { openapi: '3.0.3' } });
    const body = toJSONSchema(upload, { target: 'draft-07', io: 'input' });
    app.post('/', { schema: { body } }, async (request) => request.body);
    await app.ready();
  });
  after(() => app?.close());

  it('checks patterns and formats, and fills in defaults', async () => {
    const post = (payload) => app.inject({ method: 'POST', url: '/', payload });
    const replies = await Promise.all(payloads.map(post));
    assert.equals(
      replies.map((reply) => reply.statusCode),
      [200, 400, 400, 400],
    );
    assert.equals(replies[0].json(), { ...good, copies: 1 });
  });

  it('publishes a document that loads with the same verdicts', () => {
    const document = app.swagger();
    const Upload = { $ref: '#/paths/~1/post/requestBody/content/application~1json/schema' };
    const named = { ...document, components: { schemas: { Upload } } };
    const loaded = fromOpenAPI(named, 'Upload', { formats: true });
    assert.equals(payloads.map(loaded), [true, false, false, false]);
  });
});
