import { setImmediate as tick } from 'node:timers/promises';
import { assert } from '../support/referee.js';
import { column, idsOf, mongoUrl, newPost, openBlog, rejects } from './store.js';

const abort = () => Promise.reject(Object.assign(new Error('Aborted'), { code: 'MINE' }));

describe('repository: transaction', () => {
  let repo;
  beforeEach(async () => (repo = await openBlog()));
  const postIds = async () => idsOf(await repo.post.find());

  it('sees its own writes, commits them, and gives the result', async () => {
    const count = await repo.as('u2').transaction(async (tx) => {
      await tx.post.insert(newPost('p3'));
      return tx.post.count();
    });
    assert.equals([count, (await repo.post.get('p3')).createdBy], [3, 'u2']);
  });

  it('undoes everything when it throws, also what was done through repo', async () => {
    const transaction = repo.transaction(async (tx) => {
      await tx.post.insert(newPost('p3'));
      await repo.post.insert(newPost('p4'));
      await (await tx.user.planRemoval('u1')).confirm();
      await abort();
    });
    await rejects(transaction, 'MINE');
    assert.equals(await postIds(), ['p1', 'p2']);
  });

  it('goes on after a write that was refused', async () => {
    await repo.transaction(async (tx) => {
      await rejects(tx.post.insert([newPost('p3'), newPost('p1')]), 'E_DUPLICATE');
      await rejects(tx.post.insert(newPost('p4', 'u9')), 'E_MISSING_REFERENCE');
      if (!mongoUrl) {
        await rejects(tx.sql`delete from ${tx.user}`, 'E_MISSING_REFERENCE');
        await rejects(tx.sql`select 1 / 0`, 'E_DATABASE', 'division by zero');
      }
      await tx.post.insert(newPost('p5'));
    });
    assert.equals(await postIds(), ['p1', 'p2', 'p5']);
  });

  it('does not pass for committed after a read that failed', async () => {
    const transaction = repo.transaction(async (tx) => {
      await tx.user.insert({ id: 'u3', name: 'Three' });
      await tx.sql`drop table ${tx.post} cascade`;
      await rejects(tx.post.count(), 'E_DATABASE');
    });
    await rejects(transaction, 'E_DATABASE', /does not exist/);
    assert.equals(await repo.user.count(), 2);
  });

  it('takes calls at once, and undoes only the one that fails', async () => {
    await repo.transaction((tx) =>
      Promise.allSettled([
        tx.post.update('p1', async (post) => (post.likes += await tx.post.count())),
        tx.post.insert(newPost('p2')),
        tx.post.update('p1', (post) => post.likes++),
        tx.post.insert(newPost('p3')),
      ]),
    );
    assert.equals(await column(repo.post, 'likes'), { p1: 3, p2: 0, p3: 0 });
  });

  it('nests', async () => {
    await repo.transaction(async (tx) => {
      await tx.transaction((inner) => inner.post.insert(newPost('p3')));
      const undone = tx.transaction(async (inner) => {
        await inner.post.insert(newPost('p4'));
        await tx.post.insert(newPost('p5'));
        await abort();
      });
      await rejects(undone, 'MINE');
    });
    assert.equals(await postIds(), ['p1', 'p2', 'p3']);
  });

  it('keeps out the calls of other code', async () => {
    let started;
    const hasStarted = new Promise((resolve) => (started = resolve));
    const transaction = repo.transaction(async (tx) => {
      await tx.post.insert(newPost('p3'));
      started();
      await tick();
      await abort();
    });
    await hasStarted;
    await Promise.all([repo.post.insert(newPost('p4', 'u2')), rejects(transaction, 'MINE')]);
    assert.equals(await postIds(), ['p1', 'p2', 'p4']);
  });

  it('waits for calls that were not awaited, and refuses later ones', async () => {
    const ended = await repo.transaction((tx) => {
      tx.post.insert(newPost('p3'));
      return tx;
    });
    await rejects(ended.post.insert(newPost('p4')), 'E_CLOSED', 'The transaction has ended');
    assert.equals(await postIds(), ['p1', 'p2', 'p3']);
  });
});

describe('repository: sql', () => {
  let repo;
  before(async () => (repo = await openBlog()));

  it('takes collections as tables, and all else as parameters', async () => {
    const text = "'; drop table post; --";
    const rows = await repo.sql`
      select u.data ->> 'name' as name, count(*)::int as posts, ${text}::text as text
      from ${repo.user} u join ${repo.post} p on p.data ->> 'userId' = u.id group by u.id`;
    assert.equals(rows, [{ name: 'One', posts: 2, text }]);
  });

  it('refuses what would go wrong unnoticed', async () => {
    await rejects(repo.sql('select 1'), 'E_ARGUMENT', /tagged template/);
    await rejects(repo.sql`BEGIN`, 'E_ARGUMENT', /transaction/);
    await rejects(repo.sql`/* a */ -- b\n commit`, 'E_ARGUMENT', /transaction/);
    await rejects(repo.sql`select '\1'`, 'E_ARGUMENT', /an escape that JavaScript cannot read/);
    await rejects(repo.sql`select ${1}, ${repo.psot}`, 'E_ARGUMENT', /but got undefined/, [1]);
    await rejects(repo.sql`select ${['\ud800']}::text[]`, 'E_UNSTORABLE', /lone surrogate/);
    await rejects(repo.sql`select 1; select 2`, 'E_DATABASE', /multiple commands/);
  });
});

describe('repository: close', () => {
  it('waits for the calls under way, refuses later ones, and leaves a client open', async () => {
    const [repo, other] = [await openBlog(), await openBlog()];
    let count;
    const transaction = repo.transaction(async (tx) => {
      await tick();
      count = await tx.post.count();
    });
    await repo.close();
    assert.equals(count, 2);
    await Promise.all([transaction, repo.close()]);
    await rejects(repo.as('u1').post.get('p1'), 'E_CLOSED', 'The repository is closed');
    assert.equals(await other.post.count(), 2);
  });

  it('is refused within a transaction, which it would wait for', async () => {
    const repo = await openBlog();
    await rejects(repo.transaction(repo.close), 'E_ARGUMENT', /within its transaction/);
  });
});
