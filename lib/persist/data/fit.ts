import type { Path } from '../../../types/issue.js';
import { containerType } from '../../engine/data/copy.js';
import { isMap, isObject } from '../../engine/data/values.js';
import { interpret, parseMode } from '../../engine/interpreter/interpret.js';
import { childNodes, trait, type Node } from '../../engine/node.js';
import type { Settings } from '../../issues/settings.js';
import { ABSENT } from '../../state/patch/values.js';
import { withinBounds, withinRules } from './fit-rules.js';
import { entriesOf, isList, memberAt, pathKey, withEntries, type Entry } from './members.js';
import { rowKeys } from './rows.js';
import { declaredKeys, fits, hasMembers, innerFor, isTuple } from './validators.js';

/** A saved value that was left out. Without `refusedBy`, its key is not allowed. */
export interface Drop {
  path: Path;
  refusedBy?: { nodes: readonly Node[]; value: unknown };
}

/** A valid value, or `ABSENT` if there is none, and what was left out to get it. */
export interface Fit {
  value: unknown;
  drops: Drop[];
}

/** Keeps as much of saved data as the schema accepts. It converts nothing, and changes no argument. */
export class Fitter {
  private readonly holders = new Set<object>();

  constructor(private readonly settings: Settings) {}

  /** `fallback` is what the state has at the same place, or `ABSENT`. It fills in for what is missing or dropped. */
  fit(nodes: readonly Node[], value: unknown, fallback: unknown, path: Path): Fit {
    const { holders, settings } = this;
    if (fits(nodes, value, settings)) return { value, drops: [] };
    let best: Fit | undefined;
    if (hasMembers(value) && !holders.has(value)) {
      holders.add(value);
      for (const shape of this.shapesOf(nodes, value)) {
        const fit = this.fitShape(nodes, shape, value, fallback, path);
        if (fit && (!best || costOf(fit) < costOf(best))) best = fit;
      }
      holders.delete(value);
    }
    return best ?? { value: ABSENT, drops: [{ path, refusedBy: { nodes, value } }] };
  }

  /** The validators of the container, once for each way to choose among the branches of unions. */
  private shapesOf(nodes: readonly Node[], value: object): Node[][] {
    const ofNode = (node: Node): Node[][] => {
      const inner = innerFor(node, value, this.settings);
      if (node.tagOf) return hasUnknownTag(node, value) ? [] : inner.flatMap(ofNode);
      if (!node.child) return ofAll(inner);
      const isOfKind = (node.valueType ?? containerType(value)) === containerType(value);
      return isOfKind ? [[node]] : [];
    };
    const ofAll = (all: readonly Node[]): Node[][] =>
      all
        .map(ofNode)
        .reduce((shapes, more) => shapes.flatMap((a) => more.map((b) => [...a, ...b])), [[]]);
    return ofAll(nodes).filter((shape) => shape.length);
  }

  private fitShape(
    nodes: readonly Node[],
    shape: Node[],
    value: object,
    fallback: unknown,
    path: Path,
  ): Fit | undefined {
    const drops: Drop[] = [];
    const entries = this.fitMembers(shape, value, fallback, path, drops);
    const isValid = (some: readonly Entry[]): boolean =>
      fits(nodes, withEntries(value, some), this.settings);
    if (isValid(entries)) return { value: withEntries(value, entries), drops };

    // Each member is valid by itself, so a required one is missing or a rule spans them.
    const standIns = [...declaredKeys(shape)].flatMap((key): Entry[] => {
      const member = memberAt(fallback, key);
      return member === ABSENT ? [] : [[key, member]];
    });
    const kept = withinRules(withinBounds(shape, entries), standIns, isValid);
    if (!kept) return undefined;
    const keptMembers = new Map(kept);
    const refusedBy = { nodes, value: withEntries(value, entries) };
    if (entries.some(([key, member]) => !Object.is(keptMembers.get(key), member)))
      drops.push({ path, refusedBy });
    return { value: withEntries(value, kept), drops };
  }

  /** The entries that fit, with stand-ins for the declared keys that do not. */
  private fitMembers(
    shape: Node[],
    value: object,
    fallback: unknown,
    path: Path,
    drops: Drop[],
  ): Entry[] {
    const { settings } = this;
    const counterpart = counterpartsIn(fallback, shape);
    const members = new Map<unknown, unknown>();
    const isRows = isList(value) && !isTuple(shape);
    const keyNodes = isMap(value) ? shape.flatMap(({ keys }) => keys ?? []) : [];
    entriesOf(value).forEach(([key, member], position) => {
      const at = [...path, pathKey(key, position)];
      const nodes = childNodes(shape, key);
      if (nodes.length < shape.length || !fits(keyNodes, key, settings))
        return void drops.push({ path: at });
      const other = counterpart(key, member);
      const fit = this.fit(nodes, member, other, at);
      for (const drop of fit.drops) drops.push(drop);
      if (fit.value !== ABSENT) members.set(key, fit.value);
      else if (!isRows && other !== ABSENT && fits(nodes, other, settings)) members.set(key, other);
    });

    const isComputed = (key: unknown): boolean =>
      childNodes(shape, key).some((node) => trait(node, 'compute'));
    const missing = [...declaredKeys(shape)].filter((key) => !members.has(key));
    for (const key of missing.sort((a, b) => +isComputed(a) - +isComputed(b))) {
      const holder = (): object => withEntries(value, [...members]);
      const member = this.standIn(childNodes(shape, key), memberAt(fallback, key), holder);
      if (member !== ABSENT || Array.isArray(value))
        members.set(key, member === ABSENT ? undefined : member);
    }
    const entries = [...members];
    return isTuple(shape) ? entries.sort(([a], [b]) => (a as number) - (b as number)) : entries;
  }

  /** What a declared key gets where none was saved: what the state has, or else what `parse` would give it. */
  private standIn(nodes: Node[], fallback: unknown, holder: () => object): unknown {
    const { settings } = this;
    if (nodes.every((node) => trait(node, 'optional'))) return ABSENT;
    const filling = nodes.find((node) => trait(node, 'fills'));
    const compute = filling && trait(filling, 'compute');
    if (!compute && fallback !== ABSENT && fits(nodes, fallback, settings)) return fallback;
    if (!filling) return ABSENT;
    try {
      const input = compute ? compute(holder() as never) : undefined;
      const { output, issues } = interpret(filling, input, settings, parseMode(settings));
      return issues.length ? ABSENT : output;
    } catch {
      // A key that the user's function needs was dropped.
      return ABSENT;
    }
  }
}

/** To lose a value near the root costs more than to lose one below it. */
const costOf = ({ drops }: Fit): number =>
  drops.reduce((sum, { path }) => sum + 1 / (path.length + 1), 0);

/** An object of a branch that is gone must not be taken for one of another branch. */
function hasUnknownTag(union: Node, value: object): boolean {
  const tag = union.tagOf!();
  return (
    !!tag && isObject(value) && Object.hasOwn(value, tag.key) && !tag.branches.has(value[tag.key])
  );
}

/** Finds the member of the state for a saved one. A row has one only by its key, never by its position. */
function counterpartsIn(
  fallback: unknown,
  shape: Node[],
): (key: unknown, member: unknown) => unknown {
  if (!isList(fallback) || isTuple(shape)) return (key) => memberAt(fallback, key);
  const keyOf = rowKeys(shape);
  const rows = new Map(Array.from(fallback, (row) => [keyOf(row), row]));
  rows.delete(undefined);
  return (_, row) => memberAt(rows, keyOf(row));
}
