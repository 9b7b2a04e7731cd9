// Opens a PGlite database of the repository's own.
import { existsSync, fsyncSync } from 'node:fs';
import { mkdir, open, readdir, realpath, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Extension, PGlite } from '@electric-sql/pglite';
import { lockFolder } from '../connection/folder-lock.js';
import { peerError } from '../connection/peers.js';
import type { Held } from '../connection/sharing.js';
import { isRepositoryError, repositoryError } from '../errors.js';
import type { Driver } from './driver.js';
import { embeddedDriver } from './embedded.js';

/** As much of Emscripten's file system as has to be changed. */
interface NodeFiles {
  stream_ops: { fsync?: (stream: { nfd?: number; node: { isFolder: boolean } }) => number };
  tryFSOperation(operation: () => void): void;
}

/** Windows cannot sync a folder, and need not. */
const SYNCS_FOLDERS = process.platform !== 'win32';

/** PGlite's file system takes `fsync` for done without doing it. This passes it on to the disk. */
function passOnSync({ NODEFS: files }: { NODEFS?: NodeFiles }): void {
  if (!files) return;
  files.stream_ops.fsync = ({ nfd, node }) => {
    if (nfd !== undefined && (SYNCS_FOLDERS || !node.isFolder)) {
      files.tryFSOperation(() => fsyncSync(nfd));
    }
    return 0;
  };
}

const syncing: Extension = {
  name: 'syncing',
  setup: (_database, options: { preRun?: unknown[] }) =>
    Promise.resolve({
      emscriptenOpts: { ...options, preRun: [...(options.preRun ?? []), passOnSync] },
    }),
};

/**
 * PGlite starts with `fsync` off, and its `fdatasync` does nothing. It has no use for a large log,
 * since `Upkeep` makes a checkpoint before that grows.
 */
const SETTINGS = ['fsync=on', 'wal_sync_method=fsync', 'min_wal_size=32MB', 'max_wal_size=64MB'];

function openDurably(Database: typeof PGlite, files: string): Promise<PGlite> {
  const defaults = Database.defaultStartParams as string[] | undefined;
  // An older PGlite takes no settings.
  if (!defaults) return Database.create(files);
  const startParams = [...defaults, ...SETTINGS.flatMap((setting) => ['-c', setting])];
  return Database.create(files, { startParams, extensions: { syncing } });
}

async function sync(path: string, isFolder: boolean): Promise<void> {
  if (isFolder && !SYNCS_FOLDERS) return;
  const handle = await open(path, isFolder ? 'r' : 'r+');
  await handle.sync().finally(() => handle.close());
}

async function syncTree(folder: string): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    await (entry.isDirectory() ? syncTree(path) : sync(path, false));
  }
  await sync(folder, true);
}

/** A process or a machine that stops in the middle of this leaves no half of a database. */
async function create(Database: typeof PGlite, files: string): Promise<void> {
  const draft = `${files}.new`;
  await rm(draft, { recursive: true, force: true });
  await (await Database.create(draft)).close();
  await syncTree(draft);
  await rename(draft, files);
  await sync(dirname(files), true);
}

async function importPGlite(): Promise<typeof PGlite> {
  try {
    // PGlite reads files from beside its own code, so it must stay out of a bundle.
    return (await import(/* webpackIgnore: true */ '@electric-sql/pglite')).PGlite;
  } catch (error) {
    throw peerError('@electric-sql/pglite', error);
  }
}

async function withPGlite(
  place: string,
  work: (Database: typeof PGlite) => Promise<Held<Driver>>,
): Promise<Held<Driver>> {
  const Database = await importPGlite();
  try {
    return await work(Database);
  } catch (cause) {
    if (isRepositoryError(cause)) throw cause;
    const message = `Cannot open the database in ${place}: ${(cause as Error).message}`;
    throw repositoryError('E_CONNECTION', message, { cause });
  }
}

export const openInMemory = (): Promise<Held<Driver>> =>
  withPGlite('memory', async (Database) => {
    const database = await Database.create();
    return { resource: embeddedDriver(database), close: () => database.close() };
  });

/** `onWanted` is as for `lockFolder`. */
export const openFolder = (path: string, onWanted?: () => void): Promise<Held<Driver>> =>
  withPGlite(path, async (Database) => {
    await mkdir(path, { recursive: true });
    const folder = await realpath(path);
    const unlock = await lockFolder(folder, onWanted);
    try {
      const files = join(folder, 'pgdata');
      if (!existsSync(files)) await create(Database, files);
      const database = await openDurably(Database, files);
      return { resource: embeddedDriver(database), close: () => database.close().finally(unlock) };
    } catch (error) {
      await unlock();
      throw error;
    }
  });
