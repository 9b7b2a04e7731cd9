import type { Buffer } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { MAX_FILE_SIZE } from '../options.js';
import { refuse } from '../problem.js';

/** How one load gets at its files. */
export interface Disk {
  maxFileSize: number;
  /** Where relative paths start, if not at the working directory of the moment. */
  folder?: string;
  /** Is told the name and the full path of each file before it is looked for. It may refuse the file. */
  onLookup?: (file: string, path: string) => void;
}

export const diskWith = (maxFileSize = MAX_FILE_SIZE): Disk => ({ maxFileSize });

const pathOf = (file: string, { folder }: Disk): string => (folder ? resolve(folder, file) : file);

/** Whether a file is there. Anything else in its place is refused. */
export function exists(file: string, disk: Disk): boolean {
  const path = pathOf(file, disk);
  disk.onLookup?.(file, path);
  const stats = access(file, () => statSync(path, { throwIfNoEntry: false }));
  if (stats && !stats.isFile()) {
    const found = stats.isDirectory() ? 'a folder' : 'a device or a pipe';
    refuse('FILE_UNREADABLE', { file }, `Expected a file but found ${found}`, 'a file');
  }
  return !!stats;
}

export function readBytes(file: string, disk: Disk): Buffer {
  const { maxFileSize } = disk;
  const path = pathOf(file, disk);
  const { size } = access(file, () => statSync(path));
  if (size > maxFileSize) {
    const message = `The file has ${size} bytes, and the option maxFileSize allows ${maxFileSize}`;
    refuse('FILE_TOO_LARGE', { file }, message, `size <= ${maxFileSize}`);
  }
  return access(file, () => readFileSync(path));
}

function access<T>(file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    refuse('FILE_UNREADABLE', { file }, `Cannot read the file (${code})`, 'a readable file');
  }
}
