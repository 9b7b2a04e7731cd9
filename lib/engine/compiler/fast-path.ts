import { defaults, type Settings } from '../../issues/settings.js';
import { current } from '../context.js';
import type { CallLog } from '../interpreter/calls.js';
import type { Shortcut } from '../interpreter/mode.js';

/** The log of code that makes no calls. */
export const NO_CALLS: CallLog = Object.freeze([]) as never[];

/**
 * Generated code with all that a call without options needs, so that it works out no settings.
 * Each user calls `code` itself, in a short function: the engine writes code in place only at a
 * call that has had one target, and only up to a budget.
 */
export class FastPath {
  code!: Shortcut;
  depth = 0;
  private logsCalls = false;
  /** The defaults that the settings were worked out from. */
  private defaults: Settings | undefined;

  isOpen(): boolean {
    return this.defaults === defaults.settings && current.context === undefined;
  }

  /** The log for one run of code that parses, if the path is open. */
  begin(): CallLog | undefined {
    if (!this.isOpen()) return undefined;
    return this.logsCalls ? [] : NO_CALLS;
  }

  /** Opens it once there is code, until the defaults change. */
  open(code: Shortcut | undefined, settings: Settings, logsCalls = false): void {
    if (!code || settings.context !== undefined) return;
    this.code = code;
    this.depth = settings.limits.depth;
    this.logsCalls = logsCalls;
    this.defaults = defaults.settings;
  }
}
