// Starts worker.js, and has the models that it shares with the tests.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { array, integer, opt } from 'holdtrue';
import { idOf } from 'holdtrue/repository';

export const models = {
  counter: { id: idOf('counter'), count: integer },
  user: { id: idOf('user'), postIds: opt(array(idOf('post'))) },
  post: { id: idOf('post'), userId: idOf('user'), tagIds: array(idOf('tag')) },
  tag: { id: idOf('tag'), postIds: array(idOf('post')) },
  note: { id: idOf('note'), postId: idOf('post') },
};

/** Resolves when the worker has printed, to that text and a function that kills it. */
export async function startWorker(job, options, seed = 0) {
  const file = fileURLToPath(new URL('worker.js', import.meta.url));
  const args = ['--import=tsx', file, job, JSON.stringify(options), seed];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const [output] = await Promise.race([once(child.stdout, 'data'), closed]);
  if (!Buffer.isBuffer(output)) throw new Error(`The worker ended with status ${output}`);
  return { output: String(output).trim(), kill: () => (child.kill('SIGKILL'), closed) };
}

/** A conflict stores nothing, and how often one comes depends on the speed of the machine. */
export const despiteConflicts = (write) =>
  write().catch((error) =>
    error.code === 'E_CONFLICT' ? despiteConflicts(write) : Promise.reject(error),
  );
