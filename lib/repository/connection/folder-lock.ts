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
import { digest } from '../model/names.js';

type Unlock = () => Promise<void>;

const SOCKET_NAME = /^lock-[0-9a-f]{12}$/;

/** The path of a socket has about 100 bytes at most, and its name takes 18 of them. */
const MAX_FOLDER_BYTES = 80;

/** Long enough for contenders that came at the same moment to step back and come again. */
const ATTEMPTS = 12;

const MAX_PAUSE_MS = 100;

/** How long a process that takes turns waits for its turn. */
const PATIENCE_MS = 30_000;

/** What a process that takes turns does when another asks for the folder. */
type OnWanted = (() => void) | undefined;

const randomName = (): string => randomBytes(6).toString('hex');

function listen(path: string, onWanted: OnWanted): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => {
      if (!onWanted) socket.destroy();
      else socket.on('data', onWanted).on('error', () => socket.destroy());
    }).unref();
    server.on('error', reject);
    // Otherwise the primary process of a cluster would listen for its worker.
    server.listen({ path, exclusive: true }, () => resolve(server));
  });
}

const stop = (server: Server): Promise<void> =>
  new Promise((resolve) => server.close(() => resolve()));

/** With `asks`, it also asks the holder to give up the folder. */
function isListening(path: string, asks: boolean): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      if (asks) socket.write('?');
      socket.destroySoon();
      resolve(true);
    });
    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      resolve(code !== 'ECONNREFUSED' && code !== 'ENOENT');
    });
  });
}

/** Each contender listens first and looks for others then, so two can never both see none. */
async function claimSocket(
  folder: string,
  shortPath: string,
  onWanted: OnWanted,
): Promise<Unlock | undefined> {
  const own = `lock-${randomName()}`;
  const server = await listen(join(shortPath, own), onWanted);
  async function unlock(): Promise<void> {
    await stop(server);
    await rm(join(folder, own), { force: true });
  }

  let isAlone = false;
  try {
    const others = (await readdir(folder)).filter((name) => SOCKET_NAME.test(name) && name !== own);
    for (const name of others) {
      if (await isListening(join(shortPath, name), !!onWanted)) return undefined;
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
async function claimPipe(folder: string, onWanted: OnWanted): Promise<Unlock | undefined> {
  const pipe = `\\\\.\\pipe\\holdtrue-${digest(folder.toLowerCase())}`;
  try {
    const server = await listen(pipe, onWanted);
    return () => stop(server);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    if (onWanted) await isListening(pipe, true);
    return undefined;
  }
}

async function claim(folder: string, onWanted: OnWanted): Promise<Unlock | undefined> {
  if (process.platform === 'win32') return claimPipe(folder, onWanted);
  if (Buffer.byteLength(folder) <= MAX_FOLDER_BYTES) return claimSocket(folder, folder, onWanted);
  const link = join(tmpdir(), `holdtrue-${randomName()}`);
  await symlink(folder, link);
  return claimSocket(folder, link, onWanted).finally(() => rm(link));
}

/**
 * Takes a folder, by its real path, until the function that it returns is called. With `onWanted`
 * it takes turns: it asks the holder for the folder and waits, and is asked in the same way.
 */
export async function lockFolder(folder: string, onWanted?: OnWanted): Promise<Unlock> {
  const deadline = onWanted ? Date.now() + PATIENCE_MS : 0;
  for (let attempt = 1; attempt <= ATTEMPTS || Date.now() < deadline; attempt++) {
    const unlock = await claim(folder, onWanted);
    if (unlock) return unlock;
    await sleep(Math.random() * Math.min(20 * attempt, MAX_PAUSE_MS));
  }
  throw repositoryError('E_LOCKED', `The folder ${folder} is open in another repository`, {
    hint: 'Close that one first. To share records between processes, use a server.',
  });
}
