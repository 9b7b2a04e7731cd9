import { isDeepStrictEqual } from 'node:util';
import type { Reader } from '../../types/guard.js';
import type { Infer, Spec } from '../../types/infer.js';
import { isThenable } from '../engine/interpreter/halt.js';
import { atCaller } from '../issues/stack.js';
import { settingsOf } from '../schema/options.js';
import { func } from '../validators/func.js';
import { integer } from '../validators/number.js';
import { opt } from '../validators/opt.js';
import { nodeOf } from '../validators/spec.js';
import { toData } from './entry.js';
import { diskWith, type Disk } from './files/disk.js';
import { EMPTY, FileVersions, hasContents } from './files/versions.js';
import { load, readerOf } from './load.js';
import { nodePlatform } from './node.js';
import { checkOptions, type ConfigOptions } from './options.js';
import { refuse } from './problem.js';

/**
 * The options of `watchConfig`: those of `loadConfig`, and what to do after a reload.
 *
 * @example
 * const options: WatchConfigOptions<Config> = { files: ['config.yaml'], onError: console.error };
 */
export interface WatchConfigOptions<T> extends ConfigOptions {
  /** Is called when a reload has given other values. */
  onChange?: ((current: T, previous: T) => unknown) | undefined;
  /** Is called when a reload fails, or `onChange` does. Without it, the process emits a warning. */
  onError?: ((error: Error) => unknown) | undefined;
  /** The milliseconds between two looks at the files: 200. */
  interval?: number | undefined;
}

/**
 * A config that follows its files.
 *
 * @example
 * const watcher: ConfigWatcher<Config> = watchConfig(server, { files: ['config.yaml'] });
 */
export interface ConfigWatcher<T> {
  /** The last config that was valid. */
  readonly current: T;
  /** Ends the watching. `current` stays as it is. */
  stop: () => void;
}

const INTERVAL = 200;
const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Loads a config as `loadConfig` does, and again whenever one of its files changes. A reload that
 * fails keeps the last good config. Watching does not keep the process alive.
 *
 * @example
 * const watcher = watchConfig(server, { files: ['config.yaml'], onError: console.error });
 * watcher.current.log.level;
 */
export function watchConfig<S extends Spec>(
  spec: S,
  options: WatchConfigOptions<Reader<Infer<S>>> = {},
): ConfigWatcher<Reader<Infer<S>>> {
  try {
    const interval = opt(integer.range(1, LONGEST_TIMER));
    checkOptions(options, { onChange: opt(func), onError: opt(func), interval });
    return startWatching(spec, options);
  } catch (thrown) {
    throw atCaller(thrown, watchConfig);
  }
}

/** The version of each file that a load looked for, by its path. */
type Versions = Map<string, string>;

/*
 * The files are polled. Events of the file system are tied to an inode or a folder, which editors
 * and Kubernetes replace, and many mounted volumes send none.
 */
function startWatching<T>(spec: Spec, options: WatchConfigOptions<T>): ConfigWatcher<T> {
  const { onChange, onError = warn, interval = INTERVAL } = options;
  const root = nodeOf(spec);
  const disk: Disk = { ...diskWith(options.maxFileSize), folder: process.cwd() };
  const files = new FileVersions(disk.maxFileSize);

  /** The files as the last load found them, as the last good load did, and as the last look did. */
  let tried: Versions = new Map();
  let good: Versions = new Map();
  let seen: Versions | undefined;

  function onLookup(file: string, path: string): void {
    const version = files.of(path);
    tried.set(path, version);
    // A file is empty between its truncation and its first write, and would load as all defaults.
    if (version === EMPTY && hasContents(good.get(path))) {
      refuse(
        'FILE_EMPTY',
        { file },
        'The file has become empty, so it may be half-written',
        'contents',
      );
    }
  }

  function read(mayExit = false): { config: T; input: unknown } {
    tried = new Map();
    const settings = settingsOf(spec);
    const platform = nodePlatform({ ...disk, onLookup });
    const loaded = load(root, settings, options, platform);
    const config = readerOf(loaded, settings, mayExit ? platform.exit : undefined) as T;
    return { config, input: toData(loaded.layers) };
  }

  const look = (): Versions => new Map([...tried.keys()].map((path) => [path, files.of(path)]));

  let latest = read(options.exitOnError);
  good = tried;

  function reload(): void {
    const previous = latest;
    const next = read();
    // A file changed while it was read. The next looks find that, and load it again.
    if (!isDeepStrictEqual(look(), tried)) return;
    good = tried;
    if (isDeepStrictEqual(next.input, previous.input)) return;
    latest = next;
    const result = onChange?.(next.config, previous.config);
    if (isThenable(result)) result.then(undefined, onError);
  }

  /** Reloads once the files have changed, and have then stayed the same for one interval. */
  function poll(): void {
    const before = seen;
    seen = look();
    if (isDeepStrictEqual(seen, tried) || !isDeepStrictEqual(seen, before)) return;
    try {
      reload();
    } catch (error) {
      onError(error as Error);
    }
  }

  const timer = setInterval(poll, interval).unref();
  return {
    get current() {
      return latest.config;
    },
    stop: () => clearInterval(timer),
  };
}

function warn(error: Error): void {
  process.emitWarning(error instanceof Error ? error.message : String(error), 'ConfigWarning');
}
