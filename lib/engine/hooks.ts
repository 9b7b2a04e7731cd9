import type { Hides } from '../issues/render.js';
import type { Settings } from '../issues/settings.js';
import { shared } from '../issues/shared.js';
import type { Report } from './interpreter/interpret.js';
import type { Node } from './node.js';
import type { Mode } from './interpreter/run.js';

/**
 * Code that only some validators need. Their module installs it as it loads, and a bundler drops a
 * module whose exports are not used. Installing it with the first such validator would be too late:
 * `lazy` may make that one only after the hook was needed.
 */
export const hooks = shared<{
  /** Tells which values are secret, in `root` under these validators. Paths have `skip` keys before it. */
  hides?: (
    nodes: readonly Node[],
    skip?: number,
    root?: unknown,
    cells?: Mode['cells'],
  ) => Hides | undefined;
  /** Parses, and gives a promise if it has to wait. Gives nothing for a validator that never waits. */
  parseAsync?: (
    node: Node,
    input: unknown,
    settings: Settings,
  ) => Report | Promise<Report> | undefined;
}>('hooks', {});
