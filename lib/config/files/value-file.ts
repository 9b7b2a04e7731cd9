import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { clip } from '../../issues/render.js';
import type { Origin } from '../entry.js';
import { decode } from './decode.js';
import { exists, readBytes, type Disk } from './disk.js';
import { problemOf, Refusal, refuse } from '../problem.js';

/** The text of the file that a `_FILE` variable names, less one final line end. */
export function readValueFile(given: string, origin: Origin, disk: Disk): string {
  const file = given.trim();
  try {
    if (!exists(file, disk)) refuse('FILE_NOT_FOUND', origin, 'File not found', 'a file');
    return decode(readBytes(file, disk), () => origin).replace(/\r?\n$|\r$/, '');
  } catch (thrown) {
    const problem = problemOf(thrown);
    const name = isPath(file, disk) ? clip(file) : 'the file that it names';
    throw new Refusal({ ...problem, origin, message: `Cannot use ${name}: ${problem.message}` });
  }
}

/** The text may be the secret itself, in the wrong variable. It is surely a path if its first part exists. */
function isPath(text: string, { folder = '.' }: Disk): boolean {
  const [firstPart] = /^[/\\]*[^/\\]*/.exec(text)!;
  return existsSync(resolve(folder, firstPart));
}
