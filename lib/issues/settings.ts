import type { GlobalOptions, Options } from '../../types/options.js';
import { shared } from './shared.js';
import { own } from './stack.js';

/** Options with the defaults filled in. */
export interface Settings extends GlobalOptions {
  error_code: string;
  limits: { depth: number; issues: number };
  /** Copies the value for `details`, where that may be a writer's own data. */
  detach?: (value: unknown) => unknown;
  /** Where `probes` is not given: whether a guard reads an undeclared key as `undefined`. */
  allowsProbe?: (key: string, declared: readonly string[]) => boolean;
}

/**
 * The `code` of every validation error, unless the option `error_code` names another.
 *
 * @example
 * if (error.code === E_SCHEMA) reply(400, error.message);
 */
export const E_SCHEMA = 'E_SCHEMA';

const initial = (): Settings => ({
  error_code: E_SCHEMA,
  limits: { depth: 512, issues: 100 },
  // With these from the start, the settings of most calls have one shape, which the engine copies fast.
  coerce: undefined,
  strip: undefined,
  context: undefined,
  locale: undefined,
});

/** The defaults of the process. They are replaced as a whole, never changed. */
export const defaults = shared('defaults', { settings: initial() });

const NAMES = new Set(
  'error_code parse copy probes coerce strip everyBound details context locale redact limits compile'.split(
    ' ',
  ),
);

/** Lays options over settings. Anything but an object is none: `list.map(s)` passes an index. */
export function resolveSettings(options?: Options, base: Settings = defaults.settings): Settings {
  if (!options || typeof options !== 'object') return base;
  // A misspelt option would silently leave out what it asks for.
  for (const name in options)
    if (!NAMES.has(name)) throw own(new TypeError(`Invalid option "${name}"`));
  if (typeof (options.locale ?? {}) !== 'object') throw own(new TypeError('Invalid locale'));
  const settings = overlay(base, options);
  if (settings.limits === base.limits) return settings;
  const limits = overlay(base.limits, options.limits!);
  if (!(limits.depth >= 1 && limits.issues >= 1)) throw own(new TypeError('Invalid limits'));
  return { ...settings, limits };
}

/** Gives a function for the settings of a call: its options over these, over the defaults as they are now. */
export function settingsResolver(options?: Options): (call?: Options) => Settings {
  let base = defaults.settings;
  let resolved = resolveSettings(options);
  /** The options of the last call. The next call mostly has the same. */
  let last: { names: string[]; values: unknown[]; settings: Settings } | undefined;

  function settingsWith(call: Options): Settings {
    if (last && hasEntries(call, last.names, last.values)) return last.settings;
    const settings = resolveSettings(call, resolved);
    // A context must not be kept alive, and limits may be changed in place.
    if (settings !== resolved && !('context' in call || 'limits' in call))
      last = { names: Object.keys(call), values: Object.values(call), settings };
    return settings;
  }

  return (call) => {
    if (base !== defaults.settings) {
      base = defaults.settings;
      resolved = resolveSettings(options, base);
      last = undefined;
    }
    return call === undefined ? resolved : settingsWith(call);
  };
}

function hasEntries(options: Options, names: string[], values: unknown[]): boolean {
  let next = 0;
  for (const name in options)
    if (name !== names[next] || options[name as keyof Options] !== values[next++]) return false;
  return next === names.length;
}

function overlay<T extends object>(base: T, changes: object): T {
  const result = { ...base };
  for (const name of Object.keys(changes) as (keyof T)[]) {
    const value = (changes as T)[name];
    if (value !== undefined) result[name] = value;
  }
  return result;
}

/**
 * Sets defaults for the whole process. An option given as `undefined` goes back to its own default.
 *
 * @example
 * configure({ compile: false, limits: { issues: 10 } });
 */
export function configure(options: GlobalOptions): void {
  if (!options || typeof options !== 'object') throw new TypeError('Invalid options');
  const current = defaults.settings;
  const limits =
    'limits' in options && !options.limits ? undefined : { ...current.limits, ...options.limits };
  defaults.settings = resolveSettings({ ...current, ...options, limits }, initial());
}
