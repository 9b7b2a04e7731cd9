import { eachItem } from '../../engine/data/copy.js';
import type { Cell } from './cell.js';
import { newCell } from './links.js';
import { invalidatePlan } from './plan.js';
import { eachObjectIn } from './traversal.js';
import { tableOf } from './writer-table.js';

/*
 * A writer has to know every place of every object, since a write through one must satisfy the others.
 * So each edit links what it adds, at any depth, and then unlinks what it removes.
 */

/** A cell that was taken over from a container that is leaving, and where it was. */
interface Takeover {
  cell: Cell;
  parent: Cell;
  key: unknown;
}

/** What came of linking some members. */
export class Links {
  /** The cells that became part of the data. */
  readonly joined: Cell[] = [];
  /** Those of `joined` that had a guard already, and so a past of their own. */
  revived: Cell[] | undefined = undefined;
  /** Some member is or holds an object that the writer had met before. */
  reusesObjects = false;
  /** Only an edit that removes objects has takeovers. */
  takeovers: Takeover[] | undefined = undefined;
}

/** Whether the one way from a cell to the root goes through a member that is being removed. */
function isLeaving(cell: Cell): boolean {
  const { root } = cell.tree;
  while (cell.transit !== 'leaving' && cell.parent && cell !== root) cell = cell.parent;
  return cell.transit === 'leaving';
}

function join(member: object, key: unknown, parent: Cell, links: Links): void {
  const { cells } = parent.tree;
  const cell = cells.get(member);
  if (!cell) return joinNew(member, key, parent, links);
  if (!cell.live) {
    cells.hold(cell);
    links.joined.push(cell);
    if (cell.shadow) cell.shadow.isStuck = false;
    if (cell.guard) (links.revived ??= []).push(cell);
  } else if (links.takeovers && isLeaving(cell)) takeOver(cell, links.takeovers);
  links.reusesObjects = true;
  invalidatePlan(cell);
  cell.link(parent, key);
}

function joinNew(member: object, key: unknown, parent: Cell, links: Links): void {
  const cell = newCell(parent, key, member);
  if (!cell) return;
  parent.tree.cells.hold(cell);
  links.joined.push(cell);
  cell.link(parent, key);
}

/** The rows that stay when a list is replaced change their parent, and never have two places. */
function takeOver(cell: Cell, takeovers: Takeover[]): void {
  const parent = cell.parent!;
  if (cell.transit) cell.transit = 'moved';
  else takeovers.push({ cell, parent, key: cell.key });
  cell.unlink(parent);
}

/** A container that seemed to leave may have been taken over itself, and then keeps its members. */
function giveBack({ cell, parent, key }: Takeover): void {
  if (!isLeaving(parent)) cell.link(parent, key);
}

/** Links all that the joined cells hold, at any depth. */
function adopt(links: Links): Links {
  const { joined } = links;
  for (let i = 0; i < joined.length; i++) eachObjectIn(joined[i], join, links);
  return links;
}

/** Links all that the initial data holds. */
export function adoptRoot(root: Cell): void {
  const links = new Links();
  links.joined.push(root);
  adopt(links);
}

/** Links a member that was put into the raw data behind the writer's back. */
export function attach(parent: Cell, key: unknown, member: object): void {
  const links = new Links();
  join(member, key, parent, links);
  adopt(links);
}

const isObjectLike = (member: unknown): member is object =>
  typeof member === 'object' && member !== null;

/** Visits the objects among the members of an edit. The key of a Map is one where it comes or goes. */
function eachObjectAt<Context>(
  cell: Cell,
  key: unknown,
  members: unknown[],
  withKey: boolean,
  visit: (member: object, key: unknown, holder: Cell, context: Context) => void,
  context: Context,
): void {
  if (members.length > 1) {
    eachItem(members, (member, i) => {
      if (isObjectLike(member)) visit(member, (key as number) + i, cell, context);
    });
  } else if (isObjectLike(members[0])) visit(members[0], key, cell, context);
  if (withKey && cell.type === 'map' && isObjectLike(key)) visit(key, key, cell, context);
}

/** Records that at a key of a live cell, `removed` gave way to `added`. */
export function relink(cell: Cell, key: unknown, removed: unknown[], added: unknown[]): Links {
  const links = new Links();
  if (added.length) eachObjectAt(cell, key, removed, false, markLeaving, links);
  eachObjectAt(cell, key, added, !removed.length, join, links);
  adopt(links);
  links.takeovers?.forEach(giveBack);
  links.takeovers = undefined;

  const { departed } = tableOf(cell.tree);
  const start = departed.length;
  eachObjectAt(cell, key, removed, !added.length, leave, departed);
  for (let i = start; i < departed.length; i++) {
    if (!departed[i].childless) eachObjectIn(departed[i], leave, departed);
  }
  return links;
}

function markLeaving(member: object, _key: unknown, parent: Cell, links: Links): void {
  const cell = parent.tree.cells.peek(member);
  if (cell?.parent !== parent || cell === parent.tree.root) return;
  cell.transit = 'leaving';
  links.takeovers ??= [];
}

/** Takes away one place of a member. What no longer hangs on the root lets go of all that does. */
function leave(member: object, _key: unknown, parent: Cell, departed: Cell[]): void {
  const table = tableOf(parent.tree);
  const cell = table.peek(member);
  if (!cell) return table.forget(member, parent.raw);
  const { transit } = cell;
  cell.transit = undefined;
  if (transit === 'moved' || !cell.isIn(parent)) return;
  cell.unlink(parent);
  if (!cell.live) return depart(cell, departed);
  invalidatePlan(cell);
  for (const orphan of cycleCutOff(cell)) depart(orphan, departed);
}

function depart(cell: Cell, departed: Cell[]): void {
  cell.unlinkAll();
  cell.plan = undefined;
  cell.recent = undefined;
  cell.trackers = undefined;
  cell.snapshot?.release();
  departed.push(cell);
}

/** If no way leads up to the root: the cell, and the cycles that still hold it. */
function cycleCutOff(cell: Cell): Iterable<Cell> {
  const seen = new Set([cell]);
  // Depth first, so that an object with a million holders is settled by the first.
  const stack = [cell.parents()[Symbol.iterator]()];
  while (stack.length && !seen.has(cell.tree.root)) {
    const next = stack.at(-1)!.next();
    if (next.done) stack.pop();
    else if (next.value.live && !seen.has(next.value)) {
      seen.add(next.value);
      stack.push(next.value.parents()[Symbol.iterator]());
    }
  }
  return stack.length ? [] : seen;
}
