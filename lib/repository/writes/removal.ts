import { notFound } from '../errors.js';
import type { Model } from '../model/model.js';
import type { Reference } from '../model/references.js';
import { clearTargets, isClearable, targetsOf, type Route } from '../model/routes.js';
import { BY_ID } from '../query/condition.js';
import { rowsWithIds } from '../query/rows.js';
import type { Connection, Lock, Query, Row, Transaction } from '../store.js';
import { clearOtherSides } from '../versions/other-sides.js';
import { ChangeSet, type Entry } from './change-set.js';
import { linkError, type Link } from './links.js';

/**
 * Whether a reference only mirrors what the records that it refers to say themselves. The children
 * of a one-to-many do more: they belong to their parent.
 */
const isMirror = ({ inverse, isMany }: Reference): boolean =>
  inverse !== undefined && (isMany || !inverse.isMany);

const requiredRoutes = ({ routes }: Reference): Route[] =>
  routes.filter((route) => !route.some(isClearable));

/** The first link of a record to one of these ids, by these routes. */
function linkTo(
  reference: Reference,
  routes: readonly Route[],
  { row, data }: Entry,
  ids: ReadonlySet<string>,
): Link | undefined {
  for (const [target, path] of targetsOf(routes, data)) {
    if (ids.has(target)) return { reference, id: row.id, target, path };
  }
  return undefined;
}

function stillReferenced(link: Link): Error {
  const hint = 'Change or remove what refers to it first, or use planRemoval.';
  return linkError('E_REFERENCED', link, 'which therefore cannot be removed', hint);
}

/** Works out what goes and what changes with some records, and then does it. */
export class Removal {
  readonly removed = new Map<Model, Map<string, Row>>();
  /** The records that stay, with the references in which they lose an id. */
  readonly changed = new Map<Entry, Set<Reference>>();
  private readonly changes: ChangeSet;

  constructor(
    private readonly connection: Connection,
    /** Once a record is locked for removal, no new reference to it can be committed. */
    private readonly lock?: Lock,
  ) {
    this.changes = new ChangeSet(connection);
  }

  /** Takes these records and no others. Throws if one is referred to. */
  async takeAlone(model: Model, ids: string[]): Promise<void> {
    await this.start(model, ids);
    const targets = new Set(ids);
    for (const reference of model.referrers) {
      const onlyMirrors = isMirror(reference);
      const blocking = onlyMirrors ? requiredRoutes(reference) : reference.routes;
      // One referrer that is not among the records themselves is enough to refuse.
      const extent = onlyMirrors ? { lock: 'change' as const } : { limit: ids.length + 1 };
      for (const entry of await this.referrersOf(reference, ids, extent)) {
        const link = linkTo(reference, blocking, entry, targets);
        if (link) throw stillReferenced(link);
        this.noteChange(entry, reference, targets);
      }
    }
    this.clearReferences();
  }

  /** Takes these records, and all that cannot be without them. */
  async takeWithDependents(first: Model, firstIds: string[]): Promise<void> {
    await this.start(first, firstIds);
    const queue = [{ model: first, ids: firstIds }];
    for (const { model, ids } of queue) {
      const targets = new Set(ids);
      for (const reference of model.referrers) {
        const required = requiredRoutes(reference);
        const dependents: Row[] = [];
        for (const entry of await this.referrersOf(reference, ids, { lock: this.lock })) {
          if (linkTo(reference, required, entry, targets)) dependents.push(entry.row);
          else this.noteChange(entry, reference, targets);
        }
        if (dependents.length === 0) continue;
        this.take(reference.model, dependents);
        queue.push({ model: reference.model, ids: dependents.map(({ id }) => id) });
      }
    }
    this.clearReferences();
  }

  /** Throws if a record that stays would be invalid. */
  async validate(): Promise<void> {
    await this.changes.encode();
  }

  async carryOut(transaction: Transaction, actor: string | null): Promise<void> {
    for (const [model, rows] of this.removed) await transaction.delete(model, [...rows.values()]);
    await this.changes.save(transaction, actor);
    for (const [model, rows] of this.removed) {
      await clearOtherSides(transaction, actor, model, [...rows.keys()]);
    }
  }

  private async start(model: Model, ids: string[]): Promise<void> {
    this.take(model, await rowsWithIds(this.connection, model, ids, this.lock));
    const missing = ids.find((id) => !this.isRemoved(model, id));
    if (missing !== undefined) throw notFound(model.name, missing);
  }

  private take(model: Model, rows: readonly Row[]): void {
    const taken = this.removed.get(model) ?? new Map<string, Row>();
    for (const row of rows) taken.set(row.id, row);
    this.removed.set(model, taken);
  }

  private isRemoved(model: Model, id: string): boolean {
    return !!this.removed.get(model)?.has(id);
  }

  private async referrersOf(
    reference: Reference,
    ids: string[],
    extent: Pick<Query, 'lock' | 'limit'>,
  ): Promise<Entry[]> {
    const { model } = reference;
    const where = { kind: 'refers', reference, ids } as const;
    const rows = await this.connection.find(model, { where, order: BY_ID, ...extent });
    const staying = rows.filter(({ id }) => !this.isRemoved(model, id));
    return this.changes.add(model, staying);
  }

  private noteChange(entry: Entry, reference: Reference, ids: ReadonlySet<string>): void {
    // A row that had to be waited for may have lost the id meanwhile.
    if (!linkTo(reference, reference.routes, entry, ids)) return;
    this.changed.set(entry, (this.changed.get(entry) ?? new Set<Reference>()).add(reference));
  }

  private clearReferences(): void {
    const removedIds = new Map<Model, Set<string>>();
    for (const [model, rows] of this.removed) removedIds.set(model, new Set(rows.keys()));
    for (const [entry, references] of this.changed) {
      if (this.isRemoved(entry.model, entry.row.id)) {
        this.changed.delete(entry);
        continue;
      }
      const data = this.changes.edit(entry);
      for (const { routes, target } of references) {
        for (const route of routes) clearTargets(route, data, removedIds.get(target)!);
      }
    }
  }
}
