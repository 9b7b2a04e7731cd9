import type { Spec } from '../../types/infer.js';
import type { Options } from '../../types/options.js';
import { defaults, type Settings } from '../issues/settings.js';

export const SETTINGS = Symbol.for('holdtrue.settings.2');
export const OPTIONS = Symbol.for('holdtrue.options.2');

/** The settings that a schema or parser works with now. Any other validator has the defaults. */
export const settingsOf = (spec: Spec): Settings =>
  (spec as { [SETTINGS]?: () => Settings })[SETTINGS]?.() ?? defaults.settings;

/** The options that a schema or parser was made with. */
export const optionsOf = (spec: Spec): Options | undefined =>
  (spec as { [OPTIONS]?: Options })[OPTIONS];
