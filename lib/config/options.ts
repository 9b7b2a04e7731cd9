import { createSchema } from '../schema/schema.js';
import { array } from '../validators/array.js';
import { boolean } from '../validators/boolean.js';
import { instance } from '../validators/instance.js';
import { map } from '../validators/map.js';
import { integer } from '../validators/number.js';
import { one } from '../validators/one/index.js';
import { opt } from '../validators/opt.js';
import { secret } from '../validators/secret.js';
import { string } from '../validators/string/index.js';

/**
 * A file to load. One that is `optional` may be absent.
 *
 * @example
 * const files: ConfigFile[] = ['config.yaml', { path: '.env', optional: true }];
 */
export type ConfigFile = string | URL | { path: string | URL; optional?: boolean | undefined };

/**
 * Where `loadConfig` finds its values.
 *
 * @example
 * const options: ConfigOptions = { files: ['config.yaml'], env: process.env, prefix: 'APP_' };
 */
export interface ConfigOptions {
  /** Each file overrides those before it. */
  files?: readonly ConfigFile[] | undefined;
  /** Variables, which override the files. None are read unless this is given. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** What the name of each variable starts with, such as `'APP_'`. */
  prefix?: string | undefined;
  /** The size in bytes above which a file is refused: 10 MB. */
  maxFileSize?: number | undefined;
}

const path = one(string.length.min(1), instance(URL));

/** Throws unless these are options. A mistake here is the program's, so it has a code of its own. */
export const checkOptions: (options: unknown) => unknown = createSchema(
  {
    files: opt(array(one(path, { path, optional: opt(boolean) }))),
    env: opt(map(string, opt(secret(string)))),
    prefix: opt(string),
    maxFileSize: opt(integer.min(0)),
  },
  { error_code: 'E_OPTIONS' },
);
