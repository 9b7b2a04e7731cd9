// Installs, builds and starts examples/next in a copy of the checkout, which is removed at the end.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, symlinkSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

export const TOKEN = 'a-token-for-the-tests';

const NOT_COPIED = /^(\.git|node_modules|dist|tmp|\.next|\.data|\.env.*\.local)$/;
const SETTINGS = /^(TRACKER_|NEXT_|NODE_ENV$|NODE_OPTIONS$|PORT$|FORCE_COLOR$)/;

const checkout = mkdtempSync(join(tmpdir(), 'holdtrue-next-'));
export const app = join(checkout, 'examples/next');

const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !SETTINGS.test(name))),
  NEXT_TELEMETRY_DISABLED: '1',
  NO_COLOR: '1',
};

const running = new Set();
process.on('exit', () => running.forEach(({ child }) => child.kill()));

function launch(command, args, env) {
  const child = spawn(command, args, { cwd: app, env: { ...environment, ...env } });
  const job = { child, output: '', ended: once(child, 'close').then(([status]) => status) };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (job.output += text));

  job.stop = () => (child.kill(), job.ended);
  running.add(job);
  job.ended.then(() => running.delete(job));
  return job;
}

async function npm(...args) {
  const job = launch('npm', args);
  assert.equals(await job.ended, 0, job.output);
  return job.output;
}

/** npm packs the library as it installs it. Gives what the build printed. */
export async function installAndBuild() {
  const filter = (file) => file === root || !NOT_COPIED.test(basename(file));
  cpSync(root, checkout, { recursive: true, filter });
  // The library's own tools are there to pack it, and then gone, so the application cannot lean on them.
  symlinkSync(`${root}node_modules`, join(checkout, 'node_modules'));
  await npm('ci', '--no-audit', '--no-fund', '--prefer-offline');
  unlinkSync(join(checkout, 'node_modules'));
  return npm('run', 'build');
}

export async function cleanUp() {
  await Promise.all([...running].map((job) => job.stop()));
  rmSync(checkout, { recursive: true, force: true });
}

/** Runs `next start` or `next dev` on a free port of the loopback address. */
export const launchNext = (command, env) =>
  launch(
    process.execPath,
    ['node_modules/next/dist/bin/next', command, '--hostname', '127.0.0.1', '--port', '0'],
    env,
  );

/** Each request has its own connection. A busy server may close an idle one just as it is used again. */
export const request = (server, path, { headers, ...options } = {}) =>
  fetch(server.url + path, { ...options, headers: { ...headers, connection: 'close' } });

/** As `launchNext`, and waits until the server answers. */
export async function serve(command, env) {
  const server = launchNext(command, env);
  server.url = await new Promise((resolve, reject) => {
    server.ended.then(() => reject(new Error(`The server ended:\n${server.output}`)));
    server.child.stdout.on('data', () => {
      const url = /(http:\/\/127\.0\.0\.1:\d+)\s/.exec(server.output)?.[1];
      if (url) resolve(url);
    });
  });
  const { status } = await request(server, '/api/issues').catch(() => ({}));
  assert.equals(status, 200, server.output);
  return server;
}

/** The variables of a production server that has an embedded database of its own. */
export const newSettings = () => ({
  TRACKER_API_TOKEN: TOKEN,
  TRACKER_DATABASE_PATH: join(mkdtempSync(join(checkout, 'data-')), 'tracker'),
});
