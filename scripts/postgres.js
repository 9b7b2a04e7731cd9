// Runs a command with a throwaway PostgreSQL server, whose address it gets as HOLDTRUE_POSTGRES.
//
//   node scripts/postgres.js mocha "test/repository/*.test.js"
//
// The server listens on a free port of 127.0.0.1, and has a random password.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { freePort } from '../test/repository/free-port.js';

const DEBIAN = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = versions.map((version) => join(DEBIAN, version, 'bin'));
  folders.push(...process.env.PATH.split(delimiter));
  return folders.find((folder) => existsSync(join(folder, 'initdb')));
}

/** PostgreSQL refuses to run as root. */
function serverUser() {
  if (process.getuid() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}

const [command, ...args] = process.argv.slice(2);
const programs = findPrograms();
if (!command || !programs) {
  console.error(
    command
      ? 'Found no PostgreSQL server. On Debian: apt-get install postgresql'
      : 'Usage: node scripts/postgres.js command [argument...]',
  );
  process.exit(1);
}

const user = serverUser();
const folder = mkdtempSync(join(tmpdir(), 'holdtrue-postgres-'));
const data = join(folder, 'data');
const env = { PATH: process.env.PATH, LC_ALL: 'C' };
const run = (program, ...flags) =>
  execFileSync(join(programs, program), ['-D', data, ...flags], { ...user, cwd: folder, env });

// A signal ends the command, and this process stays to stop the server.
let child;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child?.kill(signal));

try {
  if (user.uid) chownSync(folder, user.uid, user.gid);
  // A locale that does not sort by code point, as most servers have, shows what depends on it.
  const locale = ['--encoding=UTF8', '--locale-provider=icu', '--icu-locale=en-US'];
  const password = randomUUID();
  writeFileSync(join(folder, 'password'), password);
  const login = ['--username=postgres', '--auth=scram-sha-256', '--pwfile=password'];
  run('initdb', '--no-sync', ...login, ...locale);
  const port = await freePort();
  const settings = `-h 127.0.0.1 -p ${port} -c unix_socket_directories='' -c fsync=off`;
  run('pg_ctl', '--wait', '--log', join(folder, 'log'), '--options', settings, 'start');

  const url = `postgresql://postgres:${password}@127.0.0.1:${port}/postgres`;
  child = spawn(command, args, {
    stdio: 'inherit',
    env: { ...process.env, HOLDTRUE_POSTGRES: url },
  });
  const [status] = await once(child, 'exit');
  process.exitCode = status ?? 1;
} finally {
  if (existsSync(join(data, 'postmaster.pid'))) run('pg_ctl', '--mode=immediate', 'stop');
  rmSync(folder, { recursive: true, force: true });
}
