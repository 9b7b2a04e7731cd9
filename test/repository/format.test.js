import { deepEqual } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { assert } from '../support/referee.js';
import { fill, models, options, records } from './format-1.js';
import { dataOf, idsOf, newNamespace, open, rejects, sharedClient, url } from './store.js';

const query = async (text, values) => (await sharedClient().query(text, values)).rows;

/** The tables, indexes and functions of a namespace, and its rows without their times. */
async function contentsOf(namespace) {
  const where = '$1::text::regnamespace';
  const relations = `select relname from pg_class where relnamespace = ${where} order by 1`;
  const functions = `select proname, regexp_replace(replace(prosrc, $1, ''), '\\s+', ' ', 'g') as body
    from pg_proc where pronamespace = ${where} order by 1`;
  return [
    await query(relations, [namespace]),
    await query(functions, [namespace]),
    await query(`select id, data::text, created_by from ${namespace}.user order by id`),
  ];
}

describe('repository: a dump of format 1', () => {
  let restored;
  let repo;
  before(async () => {
    const dump = readFileSync(new URL('format-1.sql', import.meta.url), 'utf8');
    await sharedClient()[url ? 'query' : 'exec'](dump);
    restored = await contentsOf(options.namespace);
    repo = await open(models, options);
  });

  it('needs nothing made at opening', async () =>
    assert.equals(await contentsOf(options.namespace), restored));

  it('is what this version would write', async () => {
    const namespace = newNamespace();
    await fill(await open(models, { ...options, namespace }));
    assert.equals(await contentsOf(namespace), restored);
  });

  it('has its records and their stamps', async () => {
    for (const name of Object.keys(models)) {
      deepEqual((await repo[name].find()).map(dataOf), records[name]);
    }
    const post = await repo.post.get('p1');
    assert.equals(
      [post.createdBy, post.createdAt.toISOString()],
      ['u1', '2026-12-20T19:54:13.796Z'],
    );
  });

  it('answers filters, and holds its keys', async () => {
    const either = { $or: [{ words: 'b' }, { likes: { $gt: 1 } }] };
    assert.equals(idsOf(await repo.post.find(either)), ['p1', 'p2']);
    await rejects(repo.user.insert({ ...records.user[0], id: 'u3' }), 'E_DUPLICATE', /"email"/);
    await rejects(repo.user.remove('u2'), 'E_REFERENCED', /reading list "r1"/);
    const list = { id: 'r2', $owners: new Set(['u9']), items: [] };
    await rejects(repo['reading list'].insert(list), 'E_MISSING_REFERENCE', /user "u9"/);
    const { changed } = await repo.user.planRemoval('u1');
    assert.equals(changed, [{ model: 'reading list', id: 'r1', paths: ['items.*.postId'] }]);
  });
});
