// Starts throwaway MongoDB servers on loopback, from the mongod on the PATH.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { freePort } from '../free-port.js';

const SET = 'holdtrue';

const SETTINGS = [
  ...['--bind_ip', '127.0.0.1', '--nounixsocket', '--wiredTigerCacheSizeGB', '1'],
  // The tests make commands fail on purpose.
  ...['--setParameter', 'enableTestCommands=1'],
];

class Server {
  folder = mkdtempSync(join(tmpdir(), 'holdtrue-mongodb-'));

  constructor(port, flags) {
    this.host = `127.0.0.1:${port}`;
    this.flags = ['--port', port, '--dbpath', this.folder, ...SETTINGS, ...flags];
  }

  async start() {
    const log = join(this.folder, 'log');
    this.child = spawn('mongod', [...this.flags, '--logpath', log], { stdio: 'ignore' });
    this.exited = once(this.child, 'exit');
    try {
      await Promise.race([this.command({ ping: 1 }), this.exited.then(() => Promise.reject())]);
    } catch (cause) {
      const ending = this.child.pid ? readFileSync(log, 'utf8').slice(-2000) : '';
      throw new Error(`mongod did not start. ${ending}`, { cause });
    }
  }

  async command(command) {
    const client = new MongoClient(`mongodb://${this.host}`, {
      directConnection: true,
      serverSelectionTimeoutMS: 120_000,
    });
    try {
      return await client.db('admin').command(command);
    } finally {
      await client.close();
    }
  }

  async kill() {
    this.child?.kill('SIGKILL');
    await this.exited?.catch(() => {});
  }
}

/** A replica set of this many servers, or with 0 a standalone server. */
export async function startServers(members) {
  const servers = [];
  async function stop() {
    for (const server of servers) {
      await server.kill();
      rmSync(server.folder, { recursive: true, force: true });
    }
  }
  async function primary() {
    for (let tries = 0; tries < 1200; tries++) {
      for (const server of servers.filter(({ child }) => !child.killed)) {
        if ((await server.command({ hello: 1 })).isWritablePrimary) return server;
      }
      await sleep(100);
    }
    throw new Error('The replica set elected no primary');
  }

  try {
    do {
      servers.push(new Server(await freePort(), members > 0 ? ['--replSet', SET] : []));
      await servers.at(-1).start();
    } while (servers.length < members);
    if (members > 0) {
      const settings = { electionTimeoutMillis: 5000, heartbeatIntervalMillis: 500 };
      const hosts = servers.map(({ host }, _id) => ({ _id, host }));
      await servers[0].command({ replSetInitiate: { _id: SET, members: hosts, settings } });
      await primary();
    }
  } catch (error) {
    await stop();
    throw error;
  }
  const hosts = servers.map(({ host }) => host).join();
  return { url: `mongodb://${hosts}/${members > 0 ? `?replicaSet=${SET}` : ''}`, primary, stop };
}
