/*
 * PGlite does not lock its folder, and two databases on the same files corrupt them. The lock is a
 * listening socket, since the system closes that however its process ends. A process id in a file
 * would be misread after a restart or from another container, and a heartbeat stops during a long
 * statement.
 */
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { repositoryError } from '../errors.js';
import { digest } from '../storage/names.js';

type Unlock = () => Promise<void>;

const SOCKET_NAME = /^lock-[0-9a-f]{12}$/;

/** The path of a socket has about 100 bytes at most, and its name takes 18 of them. */
const MAX_FOLDER_BYTES = 80;

const ATTEMPTS = 5;

const randomName = (): string => randomBytes(6).toString('hex');

function listen(path: string): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on('error', reject);
    // Otherwise the primary process of a cluster would listen for its worker.
    server.listen({ path, exclusive: true }, () => resolve(server));
  });
}

const stop = (server: Server): Promise<void> =>
  new Promise((resolve) => server.close(() => resolve()));

function isListening(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      resolve(code !== 'ECONNREFUSED' && code !== 'ENOENT');
    });
  });
}

/** Each contender listens first and looks for others then, so two can never both see none. */
async function claimSocket(folder: string, shortPath: string): Promise<Unlock | undefined> {
  const own = `lock-${randomName()}`;
  const server = await listen(join(shortPath, own));
  async function unlock(): Promise<void> {
    await stop(server);
    await rm(join(folder, own), { force: true });
  }

  let isAlone = false;
  try {
    const others = (await readdir(folder)).filter((name) => SOCKET_NAME.test(name) && name !== own);
    for (const name of others) {
      if (await isListening(join(shortPath, name))) return undefined;
      await rm(join(folder, name), { force: true });
    }
    // A contender may have taken this socket for a dead one just before it began to listen.
    isAlone = existsSync(join(folder, own));
    return isAlone ? unlock : undefined;
  } finally {
    if (!isAlone) await unlock();
  }
}

/** Windows has no sockets in folders, but gives the name of a pipe to one process only. */
async function claimPipe(folder: string): Promise<Unlock | undefined> {
  try {
    const server = await listen(`\\\\.\\pipe\\holdtrue-${digest(folder.toLowerCase())}`);
    return () => stop(server);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

async function claim(folder: string): Promise<Unlock | undefined> {
  if (process.platform === 'win32') return claimPipe(folder);
  if (Buffer.byteLength(folder) <= MAX_FOLDER_BYTES) return claimSocket(folder, folder);
  const link = join(tmpdir(), `holdtrue-${randomName()}`);
  await symlink(folder, link);
  return claimSocket(folder, link).finally(() => rm(link));
}

/** Takes a folder, by its real path, until the function that it returns is called. */
export async function lockFolder(folder: string): Promise<Unlock> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const unlock = await claim(folder);
    if (unlock) return unlock;
    // Contenders that came at the same moment have all stepped back.
    await sleep(Math.random() * 20 * attempt);
  }
  throw repositoryError('E_LOCKED', `The folder ${folder} is open in another repository`, {
    hint: 'Close that one first. To share records between processes, use a server.',
  });
}
