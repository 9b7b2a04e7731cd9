// Loads configs from files that each test writes into a folder of its own.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isSchemaError, unwrap } from 'holdtrue';
import { loadConfig } from 'holdtrue/config';
import { thrownBy } from '../support/expect.js';

/** Runs `fn` in a new working directory that holds these files. */
export function inFolder(files, fn) {
  const start = process.cwd();
  const folder = mkdtempSync(join(tmpdir(), 'holdtrue-config-'));
  process.chdir(folder);
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(name, content);
    return fn();
  } finally {
    process.chdir(start);
    rmSync(folder, { recursive: true });
  }
}

export const load = (spec, files, options) =>
  inFolder(files, () => loadConfig(spec, { files: Object.keys(files), ...options }));

export const data = (...args) => unwrap(load(...args));

export function failure(...args) {
  const error = thrownBy(() => load(...args));
  if (!isSchemaError(error)) throw error;
  return error;
}

/** The lines of the report, without its heading and its dashes. */
export const report = (...args) =>
  failure(...args)
    .message.split('\n')
    .slice(1)
    .map((line) => line.replace(/^- /, ''));

/** The code and the source of each issue. */
export const places = (...args) =>
  failure(...args).issues.map(({ code, source }) => [code, source]);
