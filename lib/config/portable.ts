// `holdtrue/config` for browsers, workers and edge functions. It has the types of index.ts.
import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Spec } from '../../types/infer.js';
import { atCaller } from '../issues/stack.js';
import type { Origin } from './entry.js';
import { loadReader } from './load.js';
import { misuse, type ConfigOptions } from './options.js';
import type { Platform } from './platform.js';
import { refuse } from './problem.js';

export { explainConfig } from './explain.js';
export { publicConfig } from './public.js';

const NO_FILES = 'Files cannot be read in a browser, a worker or an edge function';

function refuseFile(origin: Origin, remedy: string): never {
  refuse('FILE_UNREADABLE', origin, `${NO_FILES}. ${remedy}`, 'a runtime with files');
}

/** Of a URL that is not a file's, the rest may hold a password. */
const nameOf = (path: string | URL): string =>
  typeof path === 'string' || path.protocol === 'file:'
    ? String(path)
    : `${path.protocol}//${path.host}`;

const platform: Platform = {
  jsonParser: () => ({ printParseErrorCode, visit }),
  // An optional file is refused too. It may exist, and then this config would differ from the server's.
  readFile: ({ path }) =>
    refuseFile({ file: nameOf(path) }, 'Pass its values as { data }, or in env'),
  readValueFile: (_path, origin) => refuseFile(origin, 'Set the variable without _FILE'),
};

export function loadConfig(spec: Spec, options: ConfigOptions<object> = {}): unknown {
  try {
    return loadReader(spec, options, platform);
  } catch (thrown) {
    throw atCaller(thrown, loadConfig);
  }
}

export function watchConfig(): never {
  throw atCaller(misuse(`${NO_FILES}, so there is nothing to watch. Use loadConfig`), watchConfig);
}
