import pg from 'pg';
import * as v from 'holdtrue';
import { idOf, openRepository } from 'holdtrue/repository';
import { misdefined } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { blog, dataOf, idsOf, open, rejects } from './store.js';

const { array, lazy, literal, map, one, opt, string } = v;
const user = { id: idOf('user') };
const withKeys = (keys) => ({ user, post: { id: idOf('post'), ...keys } });

describe('idOf', () => {
  it('takes a string that is not empty', () =>
    assert.equals(['u1', '', 1].map(idOf('user')), [true, false, false]));

  it('refuses a bad definition', () => {
    misdefined(() => idOf(), 'Invalid model name undefined');
    misdefined(() => idOf('user', { enforced: false }), 'Invalid option "enforced"');
    misdefined(() => idOf('user', { inverse: true }), 'Invalid inverse true');
  });
});

describe('repository: models', () => {
  const thread = v.object({ by: idOf('user'), replies: array(lazy(() => thread)) });
  const endless = () => v.object({ by: idOf('user'), next: opt(lazy(endless)) });
  const postIds = array(idOf('post'));

  for (const [what, models, message] of [
    ['no models', undefined, 'Expected an object of models but got undefined'],
    ['a bad validator', withKeys({ title: String }), /"post.title": use string/],
    ['a model without an id', { user: { name: string } }, /needs the key id: idOf\("user"\)/],
    ['the id of another model', { user, post: user }, /"post" needs the key id/],
    ['an optional id', { user: { id: opt(idOf('user')) } }, /needs the key id/],
    ['an array', { user: array(user) }, /must be an object, or a tagged union/],
    ['a union without a tag', { user: one(user, { ...user, a: string }) }, /tagged union/],
    ['a nullable model', { user: v.nullable(user) }, /must not be optional or nullable/],
    ['a stamp', withKeys({ createdAt: v.date }), /must not declare "createdAt"/],
    ['the name of a method', { close: { id: idOf('close') } }, 'A model cannot be called "close"'],
    [
      'an unknown model',
      withKeys({ by: idOf('usre') }),
      'The reference post.by is to an unknown model "usre". Did you mean "user"?',
    ],
    ['a reference in a map', withKeys({ by: map(string, idOf('user')) }), /"by" of post .* a map/],
    ['a reference as a key', withKeys({ by: map(idOf('user'), string) }), /in a map/],
    ['a reference in a tuple', withKeys({ by: v.tuple([idOf('user')]) }), /a tuple/],
    ['a reference or text', withKeys({ by: one(idOf('user'), literal('me')) }), /without a tag/],
    ['a reference in a recursion', withKeys({ thread }), /in a recursive validator/],
    ['a reference in an endless recursion', withKeys({ thread: endless() }), /recursive/],
    [
      'an ambiguous pair',
      { ...withKeys({ by: idOf('user'), editor: idOf('user') }), user: { ...user, postIds } },
      'The reference user.postIds may or may not be the other side of post.by or post.editor',
    ],
    [
      'two references of a model to itself',
      withKeys({ parent: opt(idOf('post')), children: postIds }),
      /post.parent may or may not be the other side of post.children/,
    ],
    [
      'an unknown inverse',
      withKeys({ by: idOf('user', { inverse: 'x' }) }),
      /no reference of user/,
    ],
    [
      'one inverse for two references',
      {
        ...withKeys({
          by: idOf('user', { inverse: 'postIds' }),
          editor: idOf('user', { inverse: 'postIds' }),
        }),
        user: { ...user, postIds },
      },
      /post.editor names the inverse "postIds", which is paired otherwise/,
    ],
  ]) {
    it(`refuse ${what}`, () => rejects(open(models), 'E_MODEL', message));
  }

  it('are paired as the user says', async () => {
    const { relations } = await open({
      user: { ...user, postIds, pinned: opt(idOf('post', { inverse: false })) },
      post: { id: idOf('post'), by: idOf('user', { inverse: 'postIds' }), editor: idOf('user') },
    });
    assert.equals(
      relations.map(({ inverse }) => inverse),
      ['by', undefined, 'postIds', undefined],
    );
  });

  it('may be schemas, and have ids with rules of their own', async () => {
    const id = (model) => v.all(idOf(model), string.startsWith(model));
    const repo = await open({
      user: v.schema(v.object.loose({ id: id('user') })),
      post: v.all(
        lazy(() => ({ id: id('post'), by: v.meta(id('user'), { label: 'Author' }) })),
        ({ id }) => id !== 'post0',
      ),
    });
    await repo.user.insert({ id: 'user1', more: { a: [1] } });
    assert.equals(await repo.user.count({ 'more.a': 1 }), 1);
    await rejects(repo.user.insert({ id: 'x' }), 'E_SCHEMA');
    await rejects(repo.post.insert({ id: 'post0', by: 'user1' }), 'E_SCHEMA');
    await rejects(repo.post.insert({ id: 'post1', by: 'user2' }), 'E_MISSING_REFERENCE');
  });

  it('may have any text as names, keys, tags and ids', async () => {
    const odd = `$a'b"c\\d$$; drop schema public; --😀\n`;
    const [parent, child] = [odd, `${'long'.repeat(20)}1`];
    const branch = (tag) => ({ id: idOf(child), [`${odd}1`]: literal(tag), [odd]: idOf(parent) });
    const repo = await open(
      {
        [parent]: { id: idOf(parent), [odd]: opt(array(idOf(child))), 'a.b': string },
        [child]: one(branch(odd), branch(1)),
        [`${'long'.repeat(20)}2`]: { id: idOf(`${'long'.repeat(20)}2`) },
        ['__proto__']: { id: idOf('__proto__') },
        select: { id: idOf('select') },
        Select: { id: idOf('Select') },
      },
      { indexes: { [parent]: [odd] }, unique: { [parent]: ['a.b'] } },
    );
    const record = { id: odd, [`${odd}1`]: odd, [odd]: odd };
    await rejects(repo[child].insert([record, { ...record, id: 'x' }]), 'E_MISSING_REFERENCE');
    await repo[parent].insert({ id: odd, 'a.b': odd });
    await repo.as(odd)[child].insert(record);
    assert.equals((await repo[child].find({ [odd]: { $in: [odd, 'x'] } })).map(dataOf), [record]);
    assert.equals(idsOf(await repo[parent].find({ [odd]: odd, 'a.b': odd })), [odd]);
    assert.equals((await repo[parent].planRemoval(odd)).removed.length, 2);
    await repo['__proto__'].insert({ id: 'x' });
    await repo.select.insert({ id: 'x' });
    assert.equals(await repo.Select.count(), 0);
  });
});

describe('repository: options', () => {
  for (const [options, message] of [
    [{ pth: 'data' }, 'Invalid property "pth"'],
    [{ path: undefined }, 'The option "path" is undefined'],
    [{ path: 'data', client: {} }, /but got "path" and "client"/],
    [{ client: new pg.Client() }, 'Expected "client" to be a pg.Pool or a PGlite'],
    [{ namespace: 'a"b' }, /"namespace"/],
    [{ indexes: { psot: [] } }, /unknown model "psot". Did you mean "post"\?/],
    [{ indexes: { post: ['like'] } }, 'The model post has no key "like". Did you mean "likes"?'],
    [{ unique: { user: ['postIds'] } }, /The list user.postIds/],
  ]) {
    it(`refuse ${message}`, () => rejects(openRepository(blog, options), 'E_OPTIONS', message));
  }
});
