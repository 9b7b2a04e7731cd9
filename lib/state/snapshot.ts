import type { Reader } from '../../types/guard.js';
import { eachItem, eachMember, emptyLike, fill, sameMembers } from '../engine/data/copy.js';
import { isObject } from '../engine/data/values.js';
import { withAncestors, type Cell } from '../guard/graph/cell.js';
import { cellFor } from '../guard/graph/links.js';
import { cellOf, snapshots, type Tree } from '../guard/graph/tree.js';
import { MUTATORS } from '../guard/handlers/facade.js';
import { demandGuard } from '../guard/identify.js';
import { fail } from '../issues/error.js';
import { defaults } from '../issues/settings.js';
import { shared } from '../issues/shared.js';

/** The last snapshot of each cell, and whether it is known to be current. */
type Album = WeakMap<Cell, { copy: object; current: boolean }>;

const albums = shared('albums', new WeakMap<Tree, Album>());

function albumOf(tree: Tree): Album {
  if (albums.has(tree)) return albums.get(tree)!;
  const album: Album = new WeakMap();
  const outdate = (cells: Set<Cell>, next?: (cell: Cell) => void): void => {
    for (const cell of cells) {
      const entry = album.get(cell);
      if (entry) entry.current = false;
      next?.(cell);
    }
  };
  tree.observers.push({
    editing({ cell, added, removed, moved, key }, undoing) {
      outdate(withAncestors(cell));
      if (moved) return;
      // What left the data may change before it comes back, with no link to tell its holders.
      return () => {
        const gone = new Set<Cell>();
        const note = (member: unknown): void => {
          const known = tree.cells.get(member as object);
          if (known && !known.live) gone.add(known);
        };
        note(key);
        eachItem(undoing ? added : removed, note);
        outdate(gone, (each) => eachMember(each.raw, note));
      };
    },
  });
  albums.set(tree, album);
  return album;
}

function deny(): never {
  return fail({ code: 'READ_ONLY', path: [], expected: 'no change' }, defaults.settings);
}

/** `Object.freeze` leaves the contents of a Map, Set or Date open, so their mutators are replaced. */
function freeze(copy: object): object {
  if (!Array.isArray(copy) && !isObject(copy)) {
    for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(copy))) {
      if (MUTATORS.test(name)) Object.defineProperty(copy, name, { value: deny });
    }
  }
  snapshots.add(copy);
  return Object.freeze(copy);
}

/**
 * A deeply frozen plain copy of a guard's data. Parts that did not change since the last snapshot,
 * and an unchanged whole, are the same objects as they were then.
 *
 * @example
 * const state = useSyncExternalStore((notify) => watch(store, notify), () => snapshot(store));
 */
export function snapshot<T>(guard: T): Reader<T> {
  const root = demandGuard(guard);
  const album = albumOf(root.tree);
  const current = (cell: Cell): object | undefined => {
    const entry = album.get(cell);
    return entry?.current ? entry.copy : undefined;
  };
  const known = current(root);
  if (known) return known as Reader<T>;

  // Members come before their holders. Only in a cycle is a copy needed before it is filled.
  const copies = new Map<Cell, object>();
  const unfilled = new Set<Cell>();
  const cyclic = new Set<Cell>();
  const childOf = (parent: Cell, member: unknown, key: unknown): Cell | undefined =>
    root.tree.writable ? cellFor(parent, key, member) : cellOf(parent.wrap(member, key));
  const todo: [Cell, boolean][] = [[root, false]];
  for (let next; (next = todo.pop());) {
    const [cell, membersDone] = next;
    if (membersDone) finish(cell);
    else if (!copies.has(cell)) {
      copies.set(cell, emptyLike(cell.raw));
      unfilled.add(cell);
      todo.push([cell, true]);
      eachMember(cell.raw, (member, key) => {
        const child = childOf(cell, member, key);
        if (child && !current(child)) todo.push([child, false]);
      });
    }
  }

  function finish(cell: Cell): void {
    let copy = copies.get(cell)!;
    fill(copy, cell.raw, (member, key) => {
      const child = childOf(cell, member, key);
      if (!child) return member;
      if (unfilled.has(child)) cyclic.add(child);
      // A getter may give another object now than it did a moment ago.
      return copies.get(child) ?? current(child) ?? snapshot(child.open());
    });
    const last = album.get(cell)?.copy;
    copy = last && !cyclic.has(cell) && sameMembers(last, copy) ? last : freeze(copy);
    copies.set(cell, copy);
    unfilled.delete(cell);
    // Nobody tells a reader of changes, so its snapshot is compared each time.
    album.set(cell, { copy, current: cell.tree.writable && cell.live });
  }
  return copies.get(root) as Reader<T>;
}
