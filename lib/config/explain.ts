import type { Path } from '../../types/issue.js';
import { copy } from '../engine/data/copy.js';
import { isObject, isPlain } from '../engine/data/values.js';
import { hides, holdsSecret } from '../engine/masking.js';
import type { Node } from '../engine/node.js';
import { receivers } from '../engine/receivers.js';
import { pathOf } from '../guard/graph/places.js';
import { cellOf, type Tree } from '../guard/graph/tree.js';
import { MASK, renderPath } from '../issues/render.js';
import { shared } from '../issues/shared.js';
import { atCaller } from '../issues/stack.js';
import { nearest, sourceOf, type Entry } from './entry.js';
import { misuse } from './options.js';
import { masked } from './report/masked.js';
import { receiversOf } from './shape.js';

/**
 * One value of a config, and where it came from.
 *
 * @example
 * const overridden = explainConfig(config).filter(({ source }) => source !== 'default');
 */
export interface ConfigValue {
  /** Such as `db.poolSize`. */
  path: string;
  /** A copy of the value, with `'[redacted]'` for each secret. */
  value: unknown;
  /** Such as `config.yaml:3` or `APP_PORT`; else `default` or `computed`. */
  source: string;
}

/** What a config was made from. */
interface History {
  /** The schema as it was given. That of the reader may mark more secrets. */
  root: Node;
  layers: Entry;
  replaced: ReadonlySet<Entry>;
}

const histories = shared('configs', new WeakMap<Tree, History>());

export function remember(reader: unknown, history: History): void {
  const cell = cellOf(reader);
  if (cell) histories.set(cell.tree, history);
}

/**
 * Lists each value of a loaded config, or of a part of it, with its source. Secrets are masked.
 *
 * @example
 * console.table(explainConfig(config));
 */
export function explainConfig(reader: object): ConfigValue[] {
  const cell = cellOf(reader);
  const history = cell && histories.get(cell.tree);
  if (!history) throw atCaller(misuse('Argument is not a reader from loadConfig'), explainConfig);
  const { node: root, settings } = cell.tree;

  function list(value: unknown, path: Path): ConfigValue[] {
    const members = isObject(value) && isPlain(value) ? Object.entries(value) : [];
    if (members.length) return members.flatMap(([key, member]) => list(member, [...path, key]));
    const shown = settings.redact ? MASK : value;
    return [{ path: renderPath(path), value: shown, source: sourceAt(path, history!) }];
  }

  const start = pathOf(cell) ?? [];
  return list(holdsSecret(root) ? masked(cell.raw, start, hides([root])) : copy(cell.raw), start);
}

function sourceAt(path: Path, { root, layers, replaced }: History): string {
  let entry = layers;
  let nodes = receivers([root]);
  for (const key of path) {
    const [child, absent] = nearest(entry, [key]);
    const inner = receiversOf(nodes, key);
    if (inner.some((node) => node.compute)) return 'computed';
    // A key that the input could not have was made from it, by a converter or from JSON text.
    if (absent && (!inner.length || !entry.members)) break;
    if (absent || replaced.has(entry)) return 'default';
    [entry, nodes] = [child, inner];
  }
  return (!replaced.has(entry) && sourceOf(entry.origin)) || 'default';
}
