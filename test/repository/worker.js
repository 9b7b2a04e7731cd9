// A process of its own for the tests: node worker.js <job> <options as JSON> [seed]
import { lazyRepository, openRepository } from 'holdtrue/repository';
import { despiteConflicts, models } from './workers.js';

const [job, options, seed] = process.argv.slice(2);
const repo = await (job === 'count' ? lazyRepository : openRepository)(models, JSON.parse(options));

let state = Number(seed) * 7919 + 1;
const random = (count) => (state = (state * 48271) % 2147483647) % count;

/** What a write may rightly meet when others write too. */
const RACES = ['E_DUPLICATE', 'E_MISSING_REFERENCE', 'E_REFERENCED', 'E_NOT_FOUND', 'E_CONFLICT'];

const update = () => repo.counter.update('shared', (counter) => counter.count++);
/** PostgreSQL queues the writers of a record. MongoDB has them try again, which has a bound. */
const increment = options.includes('mongodb:') ? () => despiteConflicts(update) : update;

const jobs = {
  async race() {
    const user = () => `u${random(5)}`;
    const post = () => `p${random(25)}`;
    const tag = () => `t${random(4)}`;
    const insertPost = () => repo.post.insert({ id: post(), userId: user(), tagIds: [] });
    const writes = {
      insertUser: () => repo.user.insert({ id: user() }),
      insertTag: () => repo.tag.insert({ id: tag(), postIds: [] }),
      insertPost,
      insertAnotherPost: insertPost,
      insertNote: () => repo.note.insert({ id: `n${seed}-${state}`, postId: post() }),
      movePost: () => repo.post.update(post(), (record) => (record.userId = user())),
      takePost: () => repo.user.update(user(), (record) => (record.postIds ??= []).push(post())),
      tagPost: () => repo.post.update(post(), (record) => (record.tagIds = [tag()])),
      fillTag: () => repo.tag.update(tag(), (record) => record.postIds.push(post())),
      removePost: () => repo.post.remove(post()),
      removeTag: () => repo.tag.remove(tag()),
      removeUser: async () => (await repo.user.planRemoval(user())).confirm(),
    };
    const names = Object.keys(writes);
    const done = new Set();
    for (let i = 0; i < 150; i++) {
      await increment();
      const name = names[random(names.length)];
      try {
        await writes[name]();
        done.add(name);
      } catch (error) {
        if (!RACES.includes(error.code)) throw error;
      }
    }
    console.log([...done].join());
    await repo.close();
  },

  /** It keeps its repository open, as a worker of a build does. */
  async count() {
    for (let i = 0; i < 5; i++) await increment();
    console.log('done');
    setInterval(() => {}, 1000);
  },

  /** Commits one write, and then waits to be killed in the middle of a transaction. */
  async hang() {
    await repo.user.insert({ id: 'committed' });
    await repo.transaction(async (tx) => {
      await tx.user.insert({ id: 'pending' });
      await tx.post.insert({ id: 'pending', userId: 'committed', tagIds: [] });
      console.log('waiting');
      await new Promise(() => setInterval(() => {}, 1000));
    });
  },
};

await jobs[job]();
