import { inspect } from 'node:util';
import fc from 'fast-check';
import * as v from 'holdtrue';
import { idOf, isRepositoryError } from 'holdtrue/repository';
import { refuses } from '../support/expect.js';
import { assert, refute } from '../support/referee.js';
import { column, dataOf, idsOf, newPost, open, openBlog, rejects } from './store.js';

describe('repository: records', () => {
  let repo;
  beforeEach(async () => (repo = await openBlog()));

  it('come back as readers', async () => {
    const records = [
      await repo.post.insert(newPost('p3')),
      await repo.post.get('p3'),
      (await repo.post.find({ id: 'p3' }))[0],
      await repo.post.replace(newPost('p3')),
      await repo.post.update('p3', () => {}),
    ];
    for (const record of records) {
      assert.equals(dataOf(record), newPost('p3'));
      refuses(() => (record.likes = 1), 'Invalid assignment on read-only object');
      refuses(() => record.titel, 'Invalid property "titel"');
    }
  });

  it('that are missing are undefined for get, and an error for a write', async () => {
    assert.isUndefined(await repo.post.get('p9'));
    const { update, replace, remove, planRemoval } = repo.post;
    for (const call of [
      () => update('p9', () => {}),
      () => replace(newPost('p9')),
      () => remove(['p1', 'p9']),
      () => planRemoval('p9'),
    ]) {
      await rejects(call(), 'E_NOT_FOUND', 'There is no post "p9"', ['id']);
    }
    assert.equals(await repo.post.count(), 2);
  });

  it('are inserted all or none, and an error has the index', async () => {
    const insert = (bad) => repo.post.insert([newPost('p3'), bad]);
    await rejects(insert({ ...newPost('p4'), likes: -1 }), 'E_SCHEMA', /"\[1\].likes"/, [
      1,
      'likes',
    ]);
    await rejects(insert(newPost('p1')), 'E_DUPLICATE', /post "p1"/, [1, 'id']);
    await rejects(insert(newPost('p3')), 'E_DUPLICATE', /post "p3"/, [1, 'id']);
    await rejects(insert(newPost('p4', 'u9')), 'E_MISSING_REFERENCE', /"u9"/, [1, 'userId']);
    assert.equals(await repo.post.count(), 2);
    assert.equals(await repo.post.insert([]), []);
  });

  it('are inserted in their order, past the size of one statement', async () => {
    const posts = Array.from({ length: 1200 }, (_, i) => newPost(`n${1200 - i}`, 'u2'));
    assert.equals(idsOf(await repo.post.insert(posts)), idsOf(posts));
    assert.equals([...(await repo.user.get('u2')).postIds], idsOf(posts));
  });

  it('are stored as they were at the call', async () => {
    const post = newPost('p3');
    const inserted = repo.post.insert(post);
    post.likes = -1;
    assert.equals((await inserted).likes, 0);
  });

  it('are changed through a writer, also by an async callback', async () => {
    const post = await repo.post.update('p1', async (writer) => {
      assert.isTrue(v.isWriter(writer));
      refuses(() => writer.likes--, /"likes" to be integer >= 0/);
      writer.title = (await repo.user.get(writer.userId)).name;
    });
    assert.equals(post.title, 'One');
    assert.equals(v.unwrap(await repo.post.get('p1')), v.unwrap(post));
  });

  it('take in what is pushed to an array that was just assigned, if it is valid', async () => {
    const push = (user) => (user.postIds ??= []).push(1);
    for (const change of [push, async (user) => push(user)]) {
      await rejects(repo.user.update('u2', change), 'E_SCHEMA', /"postIds\[0\]"/);
    }
    await repo.user.update('u2', (user) => (user.postIds ??= []).push('p1'));
    assert.equals((await repo.post.get('p1')).userId, 'u2');
  });

  it('stay as they were when the callback throws', async () => {
    const thrown = Object.assign(new Error('mine'), { code: '23505', severity: 'ERROR' });
    const update = repo.post.update('p1', (post) => {
      post.likes++;
      throw thrown;
    });
    assert.same(await rejects(update, '23505'), thrown);
    assert.equals((await repo.post.get('p1')).likes, 0);
  });

  it('lose none of many updates at once', async () => {
    const like = () => repo.post.update('p1', (post) => post.likes++);
    await Promise.all(Array.from({ length: 30 }, like));
    assert.equals((await repo.post.get('p1')).likes, 30);
  });

  it('refuse an update that would be lost', async () => {
    const returnsCopy = (post) => ({ ...post, likes: 1 });
    await rejects(repo.post.update('p1', returnsCopy), 'E_ARGUMENT', /returned a record/);
    const writesTwice = async (user) => {
      user.name = 'New';
      await repo.post.insert(newPost('p3'));
    };
    await rejects(repo.user.update('u1', writesTwice), 'E_CONFLICT', /user "u1" has changed/);
    assert.equals(await repo.post.count(), 2);
  });

  it('keep their id', async () => {
    const update = repo.post.update('p1', (post) => (post.id = 'p9'));
    await rejects(update, 'E_READ_ONLY', 'Cannot change the id of post "p1"', ['id']);
  });

  it('are asked for by strings alone', async () => {
    for (const id of [undefined, 1, { $ne: null }, 'a\0', '\ud800']) {
      await rejects(repo.post.get(id), 'E_ARGUMENT', /^Expected an id but got/, ['id']);
      await rejects(repo.post.remove(['p1', id]), 'E_ARGUMENT', /^Expected an id but got/, [1]);
    }
    await rejects(repo.post.update('p1', {}), 'E_ARGUMENT', 'Expected a function but got {}');
  });

  it('have errors that fieldErrors takes', async () => {
    const error = await rejects(repo.post.insert(newPost('p1')), 'E_DUPLICATE');
    assert.equals([isRepositoryError(error), error.model, error.id], [true, 'post', 'p1']);
    assert.equals(v.fieldErrors(error.issues).id, [
      'Cannot store post "p1": another has the same "id"',
    ]);
    assert.isFalse(isRepositoryError(new Error('other')));
  });

  describe('stamps', () => {
    it('say when and by whom', async () => {
      const created = await repo.as('u1').post.insert(newPost('p3'));
      assert.equals([created.createdBy, created.updatedBy], ['u1', 'u1']);
      assert.equals(+created.createdAt, +created.updatedAt);
      assert.equals((await repo.user.get('u1')).updatedBy, 'u1');

      const liked = await repo.as('u2').post.update('p3', (post) => {
        if (post.createdBy === 'u1') post.likes++;
      });
      assert.equals([liked.createdBy, liked.updatedBy], ['u1', 'u2']);
      assert.equals(+liked.createdAt, +created.createdAt);
      assert.greater(+liked.updatedAt, +created.updatedAt);
      assert.isUndefined((await repo.post.update('p3', (post) => post.likes++)).updatedBy);
    });

    it('need a user that has an id', () => {
      for (const id of [undefined, '', 1])
        assert.exception(() => repo.as(id), { code: 'E_ARGUMENT' });
    });

    it('stay when nothing changes', async () => {
      const before = await repo.post.get('p1');
      const after = await repo.as('u2').post.update('p1', (post) => (post.likes = 0));
      assert.equals(v.unwrap(after), v.unwrap(before));
    });

    it('cannot be set', async () => {
      const message = 'Cannot set "createdBy": the repository keeps it';
      for (const call of [
        () => repo.post.insert({ ...newPost('p3'), createdBy: 'u2' }),
        () => repo.post.replace({ ...newPost('p1'), createdBy: 'u2' }),
        () => repo.post.update('p1', (post) => (post.createdBy = 'u2')),
      ]) {
        await rejects(call(), 'E_READ_ONLY', message, ['createdBy']);
      }
    });

    it('make replace refuse a record that has changed since it was read', async () => {
      const post = await repo.post.get('p1');
      await repo.post.replace({ ...post, likes: 1 });
      const stale = repo.post.replace({ ...post, title: 'Late' });
      await rejects(stale, 'E_CONFLICT', /post "p1" has changed/, ['updatedAt']);
      assert.equals((await repo.post.replace({ ...newPost('p1'), likes: 5 })).likes, 5);
    });
  });
});

describe('repository: rules and unions', () => {
  it('keep a rule about the whole record, which sees no stamps', async () => {
    const holds = (span) => span.from <= span.to && Object.keys(span).length === 3;
    const span = v.refine({ id: idOf('span'), from: v.number, to: v.number }, holds, {
      message: 'Empty',
    });
    const repo = await open({ span });
    await repo.span.insert({ id: 's', from: 1, to: 2 });
    await repo.span.update('s', (writer) => Object.assign(writer, { from: 5, to: 6 }));
    const update = repo.span.update('s', (writer) => (writer.to = 0));
    await rejects(update, 'E_SCHEMA', 'Empty');
    assert.equals(dataOf(await repo.span.get('s')), { id: 's', from: 5, to: 6 });
  });

  it('follow the options of a model that is a schema', async () => {
    const options = { error_code: 'E_PIN', redact: true };
    const { pin } = await open({ pin: v.schema({ id: idOf('pin'), code: v.integer }, options) });
    await pin.insert({ id: 'a', code: 1 });
    await rejects(pin.insert({ id: 'b', code: '1234' }), 'E_PIN', /got \[redacted\]$/);
    const update = pin.update('a', (writer) => (writer.code = '1234'));
    await rejects(update, 'E_PIN', /got \[redacted\]$/);
  });

  it('let a record move to another branch', async () => {
    const repo = await open({
      shape: v.one(
        { id: idOf('shape'), kind: v.literal('circle'), radius: v.number },
        { id: idOf('shape'), kind: v.literal('square'), side: v.number },
      ),
    });
    const circle = await repo.shape.insert({ id: 's', kind: 'circle', radius: 1 });
    refuses(() => circle.raduis, 'Invalid property "raduis"');
    await repo.shape.replace({ id: 's', kind: 'square', side: 2 });
    assert.equals(idsOf(await repo.shape.find({ side: 2, radius: null })), ['s']);
  });
});

describe('repository: unique keys', () => {
  let repo;
  beforeEach(async () => {
    const user = {
      id: idOf('user'),
      email: v.opt(v.secret(v.string)),
      seat: v.opt({ row: v.integer, place: v.integer }),
    };
    repo = await open({ user }, { unique: { user: ['email', ['seat.row', 'seat.place']] } });
    await repo.user.insert([
      { id: 'a', email: 'a@example.com', seat: { row: 1, place: 1 } },
      { id: 'b', seat: { row: 1, place: 2 } },
      { id: 'c' },
    ]);
  });

  it('refuse a duplicate in every write, and do not show its value', async () => {
    const email = 'a@example.com';
    for (const call of [
      () => repo.user.insert({ id: 'd', email }),
      () => repo.user.replace({ id: 'b', email }),
      () => repo.user.update('b', (user) => (user.email = email)),
      () => repo.migrate({ user: (user) => ({ ...user, email }) }),
    ]) {
      const error = await rejects(call(), 'E_DUPLICATE', /the same "email"$/, ['email']);
      refute.match(inspect(error), email);
    }
    assert.equals(await column(repo.user, 'email'), { a: email, b: undefined, c: undefined });
  });

  it('may have several paths', async () => {
    const insert = repo.user.insert([{ id: 'd' }, { id: 'e', seat: { row: 1, place: 2 } }]);
    await rejects(insert, 'E_DUPLICATE', /"seat.row" and "seat.place"$/, [1, 'seat', 'row']);
  });

  it('refuse a value that is too large for an index', async () => {
    const email = fc.sample(fc.uuid(), { seed: 1, numRuns: 400 }).join();
    await rejects(repo.user.insert({ id: 'd', email }), 'E_UNSTORABLE', /so large a value/);
  });
});
