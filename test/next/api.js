import Ajv from 'ajv/dist/2020.js';
import { assert } from '../support/referee.js';
import { serve } from './project.js';
import { useTracker } from './tracker.js';

const ISSUE = { title: 'Sent by a script', priority: 'low', labels: ['docs'], authorId: 'alan' };

export function api() {
  const tracker = useTracker();
  let operations, ajv;

  before(async () => {
    const document = await tracker.get('/api/openapi.json');
    operations = document.paths['/api/issues'];
    ajv = new Ajv({ strict: false }).addSchema(document, 'document');
  });

  /** Whether a value fits a request body or a response of the OpenAPI document. */
  const fits = (value, { content }) =>
    ajv.validate(`document${content['application/json'].schema.$ref}`, value);

  it('lists issues as its document says', async () => {
    const page = await tracker.get('/api/issues?status=done');
    assert.equals([page.total, page.pages, page.issues.length], [3, 1, 3]);
    assert.isTrue(fits(page, operations.get.responses[200]));
    assert.isFalse(
      fits(
        { ...page, issues: [{ ...page.issues[0], status: 'lost' }] },
        operations.get.responses[200],
      ),
    );
    assert.equals(
      operations.get.parameters.map(({ name }) => name),
      ['q', 'status', 'page'],
    );
  });

  it('creates an issue as its document says', async () => {
    assert.isTrue(fits(ISSUE, operations.post.requestBody));
    const response = await tracker.post(ISSUE);
    const created = await response.json();
    assert.equals([response.status, created], [201, { ...ISSUE, id: created.id, status: 'open' }]);
    assert.isTrue(fits(created, operations.post.responses[201]));
  });

  for (const [what, body, keys] of [
    ['wrong values', { ...ISSUE, title: 'x', estimate: '3' }, ['title', 'estimate']],
    ['a key that is not its to set', { ...ISSUE, status: 'done' }, ['status']],
    ['an author who does not exist', { ...ISSUE, authorId: 'nobody' }, ['authorId']],
    ['text that cannot be stored', { ...ISSUE, title: 'A NUL: \0' }, ['title']],
    ['a body that is not JSON', '{', ['']],
  ]) {
    it(`answers 400 for ${what}`, async () => {
      const response = await tracker.post(body);
      assert.equals(response.status, 400);
      const errors = await response.json();
      assert.equals(Object.keys(errors), keys);
      assert.isTrue(fits(errors, operations.post.responses[400]));
    });
  }

  it('answers 401 for a wrong token', async () =>
    assert.equals((await tracker.post(ISSUE, 'wrong')).status, 401));

  it('has its records after a restart', async () => {
    await tracker.post({ ...ISSUE, title: 'Before the restart' });
    const before = await tracker.get('/api/issues');
    await tracker.server.stop();
    tracker.server = await serve('start', tracker.settings);
    assert.equals(await tracker.get('/api/issues'), before);
    assert.equals(before.issues[0].title, 'Before the restart');
  });
}
