import type { Spec } from '../../types/infer.js';
import type { Options } from '../../types/options.js';
import { isObject } from '../engine/data/values.js';
import { own } from '../issues/stack.js';
import { parser } from '../schema/parser.js';
import { array } from '../validators/array.js';
import { boolean } from '../validators/boolean.js';
import { instance } from '../validators/instance.js';
import { literal } from '../validators/literal.js';
import { integer } from '../validators/number.js';
import { object } from '../validators/object/index.js';
import { one } from '../validators/one/index.js';
import { opt } from '../validators/opt.js';
import { secret } from '../validators/secret.js';
import { string } from '../validators/string/index.js';
import { tuple } from '../validators/tuple.js';

export const FORMAT_NAMES = ['json', 'yaml', 'toml', 'env'] as const;

export const MAX_FILE_SIZE = 10 * 1024 * 1024;

export type ConfigFormat = (typeof FORMAT_NAMES)[number];

export interface FileLayer {
  path: string | URL;
  /** The file may be absent. */
  optional?: boolean | undefined;
  /** The format, for a file whose name does not tell it. */
  format?: ConfigFormat | undefined;
}

/**
 * A layer of `files`: a file to load, or `data` that the program has at hand.
 *
 * @example
 * const files: ConfigFile[] = [{ data: { port: 80 } }, 'config.yaml', { path: '.env', optional: true }];
 */
export type ConfigFile = string | URL | FileLayer | { data: object };

/**
 * Where `loadConfig` finds its values.
 *
 * @example
 * const options: ConfigOptions = { files: ['config.yaml'], env: process.env, prefix: 'APP_' };
 */
export interface ConfigOptions<Env extends object = Readonly<Record<string, string | undefined>>> {
  /** Each file overrides those before it. */
  files?: readonly ConfigFile[] | undefined;
  /** Variables, which override the files: `process.env`, or a worker's `env`. None are read without it. */
  env?: Env | undefined;
  /** Flags such as `--db.pool-size=3`, which override the variables: `process.argv.slice(2)`. */
  argv?: readonly string[] | undefined;
  /** What the name of each variable starts with, such as `'APP_'`. */
  prefix?: string | undefined;
  /** Replace `${NAME}` and `${NAME:-default}` in the values of files. */
  expand?: boolean | undefined;
  /** Strip the quotes around a value of `env`, which Docker's `--env-file` keeps. */
  unquote?: boolean | undefined;
  /** Ignore a variable that is nearly a known one, or that names an entry which does not exist. */
  allowUnknownVariables?: boolean | undefined;
  /** Let required keys and files be absent, for a build on a machine that has no secrets. */
  allowMissing?: boolean | undefined;
  /** Print the problems and end the process, for a framework that would catch the error and keep running. */
  exitOnError?: boolean | undefined;
  /** A bundler writes `env` into code for the browser. So it must list each variable, and none is secret. */
  inlined?: boolean | undefined;
  /** The size in bytes above which a file is refused: 10 MB. */
  maxFileSize?: number | undefined;
  /** The undeclared keys that read as `undefined`. Unless given: all but slips of declared ones. */
  probes?: Options['probes'];
}

/** The error for a call that is wrong whatever the values of the config are. */
export const misuse = (message: string): Error =>
  own(Object.assign(new TypeError(message), { code: 'E_OPTIONS' }));

/** Throws unless these are options. A mistake here is the program's, so it has a code of its own. */
export function checkOptions(options: unknown, more: Record<string, Spec> = {}): void {
  const files = isObject(options) ? options.files : undefined;
  const keys = {
    files: Array.isArray(files) ? tuple(Array.from(files, layerValidator)) : opt(array(string)),
    env: opt(secret(object.any)),
    argv: opt(array(secret(string))),
    prefix: opt(string),
    expand: opt(boolean),
    unquote: opt(boolean),
    allowUnknownVariables: opt(boolean),
    allowMissing: opt(boolean),
    exitOnError: opt(boolean),
    inlined: opt(boolean),
    maxFileSize: opt(integer.min(0)),
    probes: opt(one(boolean, array(string))),
    ...more,
  };
  const check = parser(keys, { error_code: 'E_OPTIONS' });
  const { error } = check.safeParse(withoutData(options), { coerce: false, strip: false });
  if (error) throw own(error);
}

/** The validator of the form that a layer seems to have, so that a message names the wrong key. */
function layerValidator(layer: unknown): Spec {
  const path = one(string.length.min(1), instance(URL));
  if (!isObject(layer)) return path;
  if ('data' in layer) return { data: one(object.any, array.any) };
  return { path, optional: opt(boolean), format: opt(literal(...FORMAT_NAMES)) };
}

/** The data of a layer may hold secrets, which a message about the options would print. */
function withoutData(options: unknown): unknown {
  if (!isObject(options) || !options.files) return options;
  const emptied = (layer: unknown): unknown => {
    if (!isObject(layer) || !layer.data) return layer;
    return {
      ...layer,
      data: isObject(layer.data) || Array.isArray(layer.data) ? {} : typeof layer.data,
    };
  };
  const { files } = options;
  return { ...options, files: Array.isArray(files) ? files.map(emptied) : emptied(files) };
}
