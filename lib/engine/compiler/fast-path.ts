import { defaults, type Settings } from '../../issues/settings.js';
import { current } from '../context.js';
import type { Shortcut } from '../interpreter/run.js';

/**
 * Generated code with all that a call without options needs, so that it works out no settings.
 * Each user calls `code` itself, in a short function: the engine writes code in place only at a
 * call that has had one target, and only up to a budget.
 */
export class FastPath {
  code!: Shortcut;
  depth = 0;
  /** The defaults that the settings were worked out from. */
  private defaults: Settings | undefined;

  isOpen(): boolean {
    return this.defaults === defaults.settings && current.context === undefined;
  }

  /** Opens it once there is code, until the defaults change. */
  open(code: Shortcut | undefined, settings: Settings): void {
    if (!code || settings.context !== undefined) return;
    this.code = code;
    this.depth = settings.limits.depth;
    this.defaults = defaults.settings;
  }
}
