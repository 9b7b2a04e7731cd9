import type { Persistence, PersistOptions } from '../../types/persist.js';
import { isSecret } from '../engine/masking.js';
import type { Cell } from '../guard/graph/cell.js';
import { planOf } from '../guard/graph/plan.js';
import { demandWriter } from '../guard/identify.js';
import { demand, demandOptions } from '../issues/error.js';
import { atCaller, own } from '../issues/stack.js';
import { parsePattern } from '../state/watch/pattern.js';
import { Selection } from './data/selection.js';
import { fits } from './data/validators.js';
import { demandStorage } from './item.js';
import { Persister, type Settings } from './persister.js';
import { SavedState } from './saved-state.js';
import { isVersion } from './text/envelope.js';

/**
 * Loads a writer from a storage, saves its changes there, and follows other tabs. What no longer fits
 * the schema is dropped and reported, and the rest is kept.
 *
 * @example
 * const state = settings.create({ theme: 'light', recent: [] });
 * const saved = persist(state, { key: 'settings', storage: localStorage });
 * await saved.ready;
 */
export function persist<T extends object>(
  writer: T,
  options: PersistOptions<NoInfer<T>>,
): Persistence {
  try {
    const root = demandWholeState(writer);
    const settings = settingsOf(options);
    const state = new SavedState(root, selectionOf(root, options.keys));
    const { handle } = new Persister(root, state, settings);
    if (!options.manual) void handle.load();
    return handle;
  } catch (thrown) {
    throw atCaller(thrown, persist);
  }
}

function demandWholeState(writer: unknown): Cell {
  const cell = demandWriter(writer);
  const { root, partial, node, settings } = cell.tree;
  if (cell !== root)
    throw own(new TypeError('Cannot persist a part of a writer. Name the part in "keys"'));
  if (partial && !fits([node], root.raw, settings))
    throw own(new TypeError('Cannot persist incomplete data. Start the state with create'));
  return cell;
}

const OPTIONS = ['key', 'storage', 'keys', 'version', 'migrate', 'manual', 'delay', 'onError'];

function settingsOf(options: PersistOptions): Settings {
  demandOptions(options, ...OPTIONS);
  const { key, storage, version = 0, migrate, manual = false, delay = 100 } = options;
  const { onError = (error) => console.error(error) } = options;
  demand(typeof key === 'string' && key, 'key', key);
  demand('storage' in options, 'storage', storage);
  // The `localStorage` of a server may be an object that cannot be used, and is never asked.
  if (typeof storage !== 'function' && !manual) demandStorage(storage);
  demand(isVersion(version), 'version', version);
  demand(migrate === undefined || typeof migrate === 'function', 'migrate', migrate);
  demand(typeof manual === 'boolean', 'manual', manual);
  demand(typeof delay === 'number' && delay >= 0 && delay < 2 ** 31, 'delay', delay);
  demand(typeof onError === 'function', 'onError', onError);
  return { key, storage, version, migrate, delay, onError };
}

function selectionOf(root: Cell, keys: unknown): Selection {
  const { node, settings } = root.tree;
  demand(keys === undefined || (Array.isArray(keys) && keys.length), 'keys', keys);
  if (!keys && planOf(root).nodes.some(isSecret))
    throw own(new TypeError('Cannot persist a state that is secret. Name what to save in "keys"'));
  const patterns = ((keys ?? []) as unknown[]).map((key) => parsePattern(key, root));
  for (const pattern of patterns) demand(pattern.length, 'keys', keys);
  return new Selection([node], settings, patterns, !keys);
}
