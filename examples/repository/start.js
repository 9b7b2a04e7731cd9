// A small blog in an embedded PostgreSQL, in memory. With { path: './data' } it would be on disk.
import { array, integer, opt, string } from 'holdtrue';
import { idOf, openRepository } from 'holdtrue/repository';

const models = {
  user: { id: idOf('user'), name: string, postIds: opt(array(idOf('post'))) },
  post: { id: idOf('post'), title: string, likes: integer.min(0), userId: idOf('user') },
  comment: { id: idOf('comment'), text: string, postId: idOf('post'), userId: opt(idOf('user')) },
};
const repo = await openRepository(models, { indexes: { post: ['likes'] } });

await repo.transaction(async (tx) => {
  await tx.user.insert([
    { id: 'u1', name: 'Author' },
    { id: 'u2', name: 'Guest' },
  ]);
  await tx.post.insert([
    { id: 'p1', title: 'Guards', likes: 0, userId: 'u1' },
    { id: 'p2', title: 'Schemas', likes: 0, userId: 'u1' },
    { id: 'p3', title: 'Hello', likes: 0, userId: 'u2' },
  ]);
  await tx.comment.insert({ id: 'c1', text: 'Welcome', postId: 'p3', userId: 'u1' });
});
console.log('Posts of u1:', (await repo.user.get('u1')).postIds.join(', '));

await repo.as('u2').post.update('p2', (post) => {
  post.likes++;
});
const [best] = await repo.post.find({ likes: { $gt: 0 } }, { sort: { likes: -1 }, limit: 1 });
console.log(`Most liked: ${best.title}, last changed by ${best.updatedBy}`);

const showRefusal = (error) => console.log(`${error.code}: ${error.message}`);
await repo.post.update('p1', (post) => post.likes--).catch(showRefusal);
await repo.post.insert({ id: 'p4', title: 'Lost', likes: 0, userId: 'u9' }).catch(showRefusal);
await repo.user.remove('u1').catch(showRefusal);

const plan = await repo.user.planRemoval('u1');
const names = (records) => records.map(({ model, id }) => `${model} ${id}`).join(', ');
console.log(`Removing ${names(plan.removed)}; changing ${names(plan.changed)}`);
await plan.confirm();
console.log('Posts left:', await repo.post.count());

await repo.close();
