import { replaceItems } from '../../guard/edits/containers/array.js';
import {
  deleteEntry,
  mutateCollection,
  setEntry,
} from '../../guard/edits/containers/collection.js';
import { deleteKey, setKey } from '../../guard/edits/containers/object.js';
import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import { areAlike } from '../difference/index.js';

/** What a history keeps of an edit: at `key`, `removed` gave way to `added`. */
export interface PastEdit {
  cell: Cell;
  key: unknown;
  removed: unknown[];
  added: unknown[];
  /** It added items at the end of a list. */
  appends?: boolean;
  /** Its patches name only the items that come, go or move. */
  isSparse?: boolean;
  /**
   * Where it replaced a container with a new version of that, as `list = list.filter(…)` does: the
   * objects that were new in the data.
   */
  newcomers?: (() => ReadonlySet<object>) | undefined;
}

/** An operation, a transaction or a group. */
export interface Step {
  edits: PastEdit[];
  origin: unknown;
  serial: number;
}

export function pastEditOf(edit: Edit): PastEdit {
  const { cell, key, removed, added, shifted, isSparse } = edit;
  const appends = !shifted && !removed.length;
  return { cell, key, removed, added, appends, isSparse, newcomers: newcomersOf(edit) };
}

function newcomersOf({ removed, added, links, restoresVersion }: Edit): PastEdit['newcomers'] {
  if (!links || added.length !== 1 || removed.length !== 1) return undefined;
  const { joined, revived } = links;
  const [first] = joined;
  if (first?.raw !== added[0] || !areAlike(removed[0], added[0])) return undefined;
  // An object that comes from another place has a past of its own.
  if (revived?.[0] === first && !restoresVersion) return undefined;
  let newcomers: Set<object> | undefined;
  return () => {
    if (newcomers) return newcomers;
    newcomers = new Set(joined.map(({ raw }) => raw));
    if (!restoresVersion) for (const { raw } of revived ?? []) newcomers.delete(raw);
    return newcomers;
  };
}

/** Takes back an edit. It puts back the very objects that were there, so that shared ones are so again. */
export function revert({ cell, key, removed, added, isSparse }: PastEdit): void {
  if (cell.type === 'array')
    replaceItems(cell, key as number, added.length, removed, isSparse ? 'isSparse' : undefined);
  else if (cell.type === 'date') mutateCollection(cell, 'setTime', removed);
  else if (cell.type === 'object' && removed.length) setKey(cell, key as string, removed[0]);
  else if (cell.type === 'object') deleteKey(cell, key as string);
  else if (removed.length) setEntry(cell, key, removed[0]);
  else deleteEntry(cell, key);
}
