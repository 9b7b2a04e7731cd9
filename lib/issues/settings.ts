import type { GlobalOptions, Options } from '../../types/options.js';
import { shared } from './shared.js';
import { own } from './stack.js';

/** Options with the defaults filled in. */
export interface Settings extends GlobalOptions {
  error_code: string;
  limits: { depth: number; issues: number };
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

const initial = (): Settings => ({ error_code: E_SCHEMA, limits: { depth: 512, issues: 100 } });

/** The defaults of the process. They are replaced as a whole, never changed. */
export const defaults = shared('defaults', { settings: initial() });

const NAMES =
  /^(error_code|parse|copy|probes|coerce|strip|everyBound|context|locale|redact|limits|compile)$/;

/** Lays options over settings. Anything but an object is none: `list.map(s)` passes an index. */
export function resolveSettings(options?: Options, base: Settings = defaults.settings): Settings {
  if (!options || typeof options !== 'object') return base;
  // A misspelt option would silently leave out what it asks for.
  for (const name in options)
    if (!NAMES.test(name)) throw own(new TypeError(`Invalid option "${name}"`));
  if (typeof (options.locale ?? {}) !== 'object') throw own(new TypeError('Invalid locale'));
  const limits = overlay(base.limits, options.limits);
  if (!(limits.depth >= 1 && limits.issues >= 1)) throw own(new TypeError('Invalid limits'));
  return { ...overlay(base, options), limits };
}

/** Gives a function for the settings of a call: its options over these, over the defaults as they are now. */
export function settingsResolver(options?: Options): (call?: Options) => Settings {
  let base = defaults.settings;
  let resolved = resolveSettings(options);
  return (call) => {
    if (base !== defaults.settings) {
      base = defaults.settings;
      resolved = resolveSettings(options, base);
    }
    return call === undefined ? resolved : resolveSettings(call, resolved);
  };
}

function overlay<T extends object>(base: T, changes: object = {}): T {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(given) };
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
