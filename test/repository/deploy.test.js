import { fork } from 'node:child_process';
import { once } from 'node:events';
import pg from 'pg';
import { assert } from '../support/referee.js';
import { assertConsistent } from './consistency.js';
import { versions } from './deploy-versions.js';
import {
  blog,
  mongoUrl,
  newNamespace,
  open,
  openBlog,
  rejects,
  sharedClient,
  url,
} from './store.js';

const server = url ?? mongoUrl;

(server ? describe : describe.skip)('repository: deploys on a server', function () {
  this.timeout(900_000);
  const children = [];
  after(() => children.forEach((child) => child.kill()));

  /** Resolves when the process is writing, to a function that stops it and tells what it did. */
  async function start(version, namespace) {
    const file = new URL('deploy-worker.js', import.meta.url);
    const options = { execArgv: ['--import=tsx'], stdio: ['pipe', 'inherit', 'inherit', 'ipc'] };
    const child = fork(file, [version, JSON.stringify({ url: server, namespace })], options);
    children.push(child);
    const failure = once(child, 'close').then(
      () => new Error(`The ${version} version ended early`),
    );
    async function message() {
      const received = await Promise.race([once(child, 'message'), failure]);
      if (received instanceof Error) throw received;
      return received[0];
    }
    await message();
    return () => (child.stdin.end(), message());
  }

  it('lose nothing in a deploy, a rollback and a second deploy, while both versions write', async () => {
    const namespace = newNamespace();
    const old = await open(versions.old.models, { namespace });
    await old.user.insert({ id: 'u', visits: 0 });
    const reports = [];
    let stop = await start('old', namespace);
    for (const version of ['new', 'old', 'new']) {
      const stopNext = await start(version, namespace);
      reports.push(await stop());
      stop = stopNext;
    }
    reports.push(await stop());

    const repo = await open(versions.new.models, { namespace, ...versions.new.options });
    await repo.migrate({});
    const total = (key) => reports.reduce((sum, report) => sum + report[key], 0);
    const { visits, phone } = await repo.user.get('u');
    assert.equals([visits, phone.calls], [total('visits'), total('calls')]);
    const cleared = reports.flatMap((report) => report.cleared);
    assert.greater(cleared.length, 10);
    assert.equals(await repo.post.count({ id: { $in: cleared }, userId: null }), cleared.length);
    await assertConsistent(repo);
  });
});

(url ? describe : describe.skip)('repository: what pg and PostgreSQL do', () => {
  it('takes a query_timeout for a lost connection, and does not use that one again', async () => {
    const client = new pg.Pool({ connectionString: url, max: 1 });
    const repo = await openBlog({ client });
    const [before] = await repo.sql`select pg_backend_pid()`;
    const connection = await client.connect();
    connection.connectionParameters.query_timeout = 200;
    connection.release();
    await rejects(repo.sql`select pg_sleep(2)`, 'E_CONNECTION', /Query read timeout/);
    const [now] = await repo.sql`select pg_backend_pid()`;
    assert.isTrue(now.pg_backend_pid !== before.pg_backend_pid);
    await client.end();
  });

  it('takes a PANIC for a lost connection', async () => {
    const client = new pg.Pool({ connectionString: url, max: 1 });
    const repo = await openBlog({ client });
    const connection = await client.connect();
    const panic = Object.assign(new Error('Disk full'), { severity: 'PANIC', code: '53100' });
    connection.query = () => Promise.reject(panic);
    connection.release();
    await rejects(repo.post.count(), 'E_CONNECTION');
    assert.equals(await repo.post.count(), 2);
    await client.end();
  });

  it('opens where the history cannot be written, as on a replica', async () => {
    const namespace = newNamespace();
    await openBlog({ namespace });
    await sharedClient().query(`alter table ${namespace}._format drop column models`);
    const client = new pg.Pool({
      connectionString: url,
      options: '-c default_transaction_read_only=on',
    });
    assert.equals(await (await open(blog, { namespace, client })).post.count(), 2);
    await client.end();
  });
});
