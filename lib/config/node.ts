import type { Reader } from '../../types/guard.js';
import type { Infer, Spec } from '../../types/infer.js';
import { atCaller } from '../issues/stack.js';
import { diskWith, type Disk } from './files/disk.js';
import { loadJsonc } from './files/packages.cjs';
import { readFile } from './files/read.js';
import { readValueFile } from './files/value-file.js';
import { loadReader } from './load.js';
import type { ConfigOptions } from './options.js';
import type { Platform } from './platform.js';

/** Node, Bun and Deno, which have files. */
export const nodePlatform = (disk: Disk): Platform => ({
  jsonParser: loadJsonc,
  readFile: (layer, context) => readFile(layer, { ...context, disk }),
  readValueFile: (path, origin) => readValueFile(path, origin, disk),
  exit(message) {
    console.error(message);
    process.exit(1);
  },
});

/**
 * Reads defaults, files, variables and flags, in that order, into a reader. Throws one error that
 * lists every problem with its source. In a browser, a worker or an edge function it reads no files.
 *
 * @example
 * const config = loadConfig(server, { files: ['config.yaml'], env: process.env, prefix: 'APP_' });
 */
export function loadConfig<S extends Spec>(
  spec: S,
  options: ConfigOptions<object> = {},
): Reader<Infer<S>> {
  try {
    const platform = nodePlatform(diskWith(options?.maxFileSize));
    return loadReader(spec, options, platform) as Reader<Infer<S>>;
  } catch (thrown) {
    throw atCaller(thrown, loadConfig);
  }
}
