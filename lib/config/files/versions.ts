import type { Buffer } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';

export const EMPTY = 'empty';

/** File systems keep times in steps of up to this many milliseconds, and a write within one leaves no trace. */
const CLOCK_STEP = 2000;

/** Tells what files hold, and reads one only if it may have changed. Links are followed anew each time. */
export class FileVersions {
  private readonly known = new Map<string, { stamp: string; version: string }>();

  constructor(private readonly maxFileSize: number) {}

  /** A text that changes when the contents do: `EMPTY`, the bytes, or why the file cannot be read. */
  of(path: string): string {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return 'absent';
      if (!stats.isFile() || stats.size > this.maxFileSize) return 'unusable';
      const stamp = [stats.dev, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
      const known = this.known.get(path);
      if (known?.stamp === stamp) return known.version;

      const isSettled = Math.abs(Date.now() - stats.ctimeMs) > CLOCK_STEP;
      const bytes = readFileSync(path);
      // A hash would be shorter, but loading node:crypto would slow every start.
      const version = isBlank(bytes) ? EMPTY : `#${bytes.toString('latin1')}`;
      if (isSettled) this.known.set(path, { stamp, version });
      return version;
    } catch (error) {
      return String((error as NodeJS.ErrnoException).code);
    }
  }
}

/** `echo > file` leaves a line end, and some editors write a byte-order mark first. */
const isBlank = (bytes: Buffer): boolean => bytes.toString().trim() === '';

export const hasContents = (version: string | undefined): boolean => !!version?.startsWith('#');
