import type { Plain } from '../../types/guard.js';
import type { Path } from '../../types/issue.js';
import { copy } from '../engine/data/copy.js';
import { isObject, put, read } from '../engine/data/values.js';
import { hides, holdsSecret } from '../engine/masking.js';
import { childNodes, type Node } from '../engine/node.js';
import { isConverter } from '../engine/receivers.js';
import { related } from '../engine/search.js';
import { pathOf } from '../guard/graph/places.js';
import { cellOf } from '../guard/graph/tree.js';
import { renderPath } from '../issues/render.js';
import { atCaller } from '../issues/stack.js';
import { misuse } from './options.js';

/**
 * Returns a plain copy of a section of a config, or of some of its keys, to send to the browser. It
 * throws if the schema allows a secret anywhere in that part, even one that is not set.
 *
 * @example
 * const site = publicConfig(config.site);
 * const { appName, theme } = publicConfig(config, ['appName', 'theme']);
 */
export function publicConfig<T extends object>(section: T): Plain<T>;
export function publicConfig<T extends object, Key extends keyof T & string>(
  section: T,
  keys: readonly Key[],
): Plain<Pick<T, Key>>;
export function publicConfig(section: object, keys?: readonly string[]): unknown {
  try {
    const cell = cellOf(section);
    if (!cell || cell.tree.writable) throw misuse('Argument is not a reader from loadConfig');
    const { raw, tree } = cell;
    const path = pathOf(cell) ?? [];
    if (keys === undefined) return publicCopy(raw, path, tree.node);
    if (!Array.isArray(keys) || !isObject(raw))
      throw misuse('Expected a section and a list of its keys');
    const picked = {};
    for (const key of keys as string[]) {
      const value = publicCopy(read(raw, key), [...path, key], tree.node);
      if (value !== undefined) put(picked, key, value);
    }
    return picked;
  } catch (thrown) {
    throw atCaller(thrown, publicConfig);
  }
}

/** A converter that takes a secret, and marks none in its result, may have put it anywhere there. */
const losesSecret = (node: Node): boolean =>
  isConverter(node) && holdsSecret(node.source!) && !node.inner!().some(holdsSecret);

/** Copies the value at a path, unless it lies within a secret or may hold one. */
function publicCopy(value: unknown, path: Path, root: Node): unknown {
  let nodes = related([root]);
  let isDerived = false;
  for (const key of path) {
    isDerived ||= nodes.some(losesSecret);
    nodes = related(childNodes(nodes, key));
  }
  const subject = path.length ? `"${renderPath(path)}"` : 'The config';
  if (!nodes.length && value === undefined) throw misuse(`The config has no key ${subject}`);
  if (isDerived || hides([root])(path, value) || nodes.some(holdsSecret)) {
    throw misuse(`${subject} holds a secret, so it cannot be public. Choose keys that hold none`);
  }
  return copy(value);
}
