// One version of a program, which migrates as it starts and then writes until its input ends:
//   node deploy-worker.js old|new <options as JSON>
import { randomUUID } from 'node:crypto';
import { openRepository } from 'holdtrue/repository';
import { versions } from './deploy-versions.js';
import { despiteConflicts } from './workers.js';

const [name, given] = process.argv.slice(2);
const { models, options, migrations } = versions[name];
const repo = await openRepository(models, { ...options, ...JSON.parse(given) });
await despiteConflicts(() => repo.migrate(migrations));

const done = { visits: 0, calls: 0, cleared: [] };
let isStopping = false;
process.stdin.on('end', () => (isStopping = true)).resume();

function visit(user) {
  user.visits++;
  if (name === 'new') user.phone = { calls: (user.phone?.calls ?? 0) + 1 };
}

async function write() {
  await repo.user.find();
  await despiteConflicts(() => repo.user.update('u', visit));
  done.visits++;
  if (name === 'new') done.calls++;
  const { id } = await despiteConflicts(() => repo.post.insert({ id: randomUUID(), userId: 'u' }));
  if (name === 'new') return;
  const [other] = await repo.post.find({ userId: 'u', id: { $ne: id } }, { limit: 1 });
  if (!other) return;
  await despiteConflicts(() => repo.post.update(other.id, (post) => delete post.userId));
  done.cleared.push(other.id);
}

for (let i = 0; i < 10; i++) await write();
process.send('writing');
while (!isStopping) await write();
await repo.close();
process.send(done, () => process.disconnect());
