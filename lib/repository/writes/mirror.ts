// Makes the other side of each pair say what a write has said on one side.
import { render } from '../../issues/render.js';
import type { Session } from '../connection/scope.js';
import type { Model } from '../model/model.js';
import type { Reference } from '../model/references.js';
import { addTargets, clearTargets, targetsOf } from '../model/routes.js';
import type { Row } from '../store.js';
import { ChangeSet, type Entry } from './change-set.js';
import { linkError, missingReference, type Link, type LinkChanges } from './links.js';

/** Links of one reference to one target, so that a long list is gone through once. */
type Group = Link[];

function groupLinks(links: readonly Link[]): Map<Reference, Map<string, Group>> {
  const references = new Map<Reference, Map<string, Group>>();
  for (const link of links) {
    const groups = references.get(link.reference) ?? new Map<string, Group>();
    const group = groups.get(link.target) ?? [];
    group.push(link);
    references.set(link.reference, groups.set(link.target, group));
  }
  return references;
}

const groupsOf = (links: readonly Link[]): Group[] =>
  [...groupLinks(links).values()].flatMap((groups) => [...groups.values()]);

const linkKey = ({ reference, id, target }: Link): string => `${reference.name}\0${id}\0${target}`;

export class Mirror {
  readonly changes: ChangeSet;

  constructor(
    private readonly session: Session,
    private readonly actor: string | null,
    /** At the end of a transaction, no record that is missing can still come. */
    private readonly isFinal = false,
  ) {
    this.changes = new ChangeSet(session.transaction);
  }

  async apply({ added, removed }: Pick<LinkChanges, 'added' | 'removed'>): Promise<void> {
    await this.loadTargets([...added, ...removed]);
    const stated = new Set(added.map(linkKey));
    const displaced = groupsOf(added).flatMap((group) => this.add(group, stated));
    await this.loadTargets(displaced);
    for (const group of groupsOf([...removed, ...displaced])) this.remove(group);
    await this.changes.save(this.session.transaction, this.actor);
  }

  private async loadTargets(links: readonly Link[]): Promise<void> {
    for (const [{ target }, groups] of groupLinks(links)) {
      await this.changes.load(target, groups.keys());
    }
  }

  private partnerOf({ reference, target }: Link): Entry | undefined {
    return this.changes.get(reference.target, target);
  }

  /** Returns the link that the partner gives up, where it can have only one. */
  private add(group: Group, stated: ReadonlySet<string>): Link[] {
    const [link] = group;
    const inverse = link.reference.inverse!;
    const partner = this.partnerOf(link);
    if (!partner) {
      if (this.isFinal || !link.reference.isDeferred) throw missingReference(link);
      this.session.finalSteps.push(() => new Mirror(this.session, this.actor, true).retry(group));
      return [];
    }

    const held = targetsOf(inverse.routes, partner.data);
    const ids = group.map(({ id }) => id).filter((id) => !held.has(id));
    if (ids.length === 0) return [];
    const given = inverse.isMany ? [] : [...held];
    const displaced = given.map(([target, path]) => ({
      reference: inverse,
      id: link.target,
      target,
      path,
    }));
    if (
      (!inverse.isMany && group.length > 1) ||
      displaced.some((old) => stated.has(linkKey(old)))
    ) {
      throw linkError('E_CONFLICT', group.at(-1)!, 'which the same write gives to another');
    }
    const data = this.changes.edit(partner);
    if (!inverse.routes.some((route) => addTargets(route, data, ids))) {
      throw linkError('E_CONFLICT', link, `which is of a kind without ${render(inverse.path)}`);
    }
    return displaced;
  }

  private remove(group: Group): void {
    const inverse = group[0].reference.inverse!;
    const partner = this.partnerOf(group[0]);
    if (!partner) return;
    const held = targetsOf(inverse.routes, partner.data);
    const ids = new Set(group.map(({ id }) => id).filter((id) => held.has(id)));
    if (ids.size === 0) return;
    const data = this.changes.edit(partner);
    if (!inverse.routes.some((route) => clearTargets(route, data, ids))) return;
    const [target] = ids;
    const link = { reference: inverse, id: partner.row.id, target, path: held.get(target)! };
    const hint = `Give that ${inverse.model.name} another ${inverse.target.name}, or remove it.`;
    throw linkError('E_REFERENCED', link, 'and cannot be cleared', hint);
  }

  /** Mirrors those links to a record that was yet to come which are still there. */
  private async retry(group: Group): Promise<void> {
    const { model, routes } = group[0].reference;
    const ids = group.map(({ id }) => id);
    await this.changes.load(model, ids);
    const added = group.filter(({ id, target }) => {
      const holder = this.changes.get(model, id);
      return holder && targetsOf(routes, holder.data).has(target);
    });
    await this.apply({ added, removed: [] });
  }
}

/** Mirrors a write, and returns its rows as they are then: a model may be paired with itself. */
export async function mirrorWrite(
  session: Session,
  actor: string | null,
  model: Model,
  rows: Row[],
  links: LinkChanges,
): Promise<Row[]> {
  if (links.isEmpty) return rows;
  const mirror = new Mirror(session, actor);
  await mirror.apply(links);
  return rows.map((row) => mirror.changes.get(model, row.id)?.row ?? row);
}
