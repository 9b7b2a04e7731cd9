import type { KeyOf } from '../../engine/bounds/rule.js';
import { containerType, sameItems, type ContainerType } from '../../engine/data/copy.js';
import { childNodes, flatten, type Node } from '../../engine/node.js';
import type { Edit } from '../../guard/edits/edit.js';
import { planOf } from '../../guard/graph/plan.js';
import { keysInOrder } from '../../guard/edits/containers/difference.js';
import { tableOf } from '../../guard/graph/writer-table.js';
import { pointerStep } from '../../issues/pointer.js';
import {
  areAlike,
  idOf,
  itemDifferences,
  keyDifferences,
  NONE,
  uniqueKeyOf,
  type Difference,
} from '../difference/index.js';
import { equal } from '../patch/values.js';

/** One member that gives way to another, at a path. */
export interface Replacement {
  path: string;
  holder: ContainerType;
  from: unknown;
  to: unknown;
}

/** Deeper than this a container is replaced as a whole, which also ends a cycle. */
const MAX_DEPTH = 64;

/** A key only helps to match rows, so one that throws for an invalid row may count as absent. */
const tolerant =
  (keyOf: KeyOf): KeyOf =>
  (item) => {
    try {
      return keyOf(item);
    } catch {
      return undefined;
    }
  };

/** Finds what really differs in an edit that is about to be made. */
class Comparison {
  readonly replacements: Replacement[] = [];
  /** A new container has two places, so a patch within it would reach both. */
  isAmbiguous = false;
  private readonly entered = new Set<object>();

  constructor(
    private readonly edit: Edit,
    private readonly wants: (path: string) => boolean,
  ) {}

  add(
    differences: Difference[],
    holder: ContainerType,
    path: string,
    nodes: readonly Node[],
    depth: number,
  ): void {
    for (const { key, from, to, areVersions } of differences) {
      const place = path + pointerStep(key as string | number);
      const below = (): Node[] => flatten(childNodes(nodes, key, to));
      if (areVersions && !this.wants(place)) continue;
      if (areVersions && this.enter(from as object, to as object, place, below(), depth)) continue;
      this.replacements.push({ path: place, holder, from, to });
    }
  }

  itemsOf(from: unknown[], to: unknown[], nodes: readonly Node[]): Difference[] {
    if (sameItems(from, to)) return [];
    return itemDifferences(from, to, tolerant(uniqueKeyOf(nodes) ?? idOf));
  }

  /** Adds the differences within two versions of a container. Gives `false` if patches cannot name them. */
  private enter(old: object, next: object, path: string, nodes: Node[], depth: number): boolean {
    const { tree } = this.edit.cell;
    const table = tableOf(tree);
    // A patch within a shared object would change it at its other places too.
    const isShared = table.peek(old)?.places || old === tree.root.raw || table.isLive(next);
    if (isShared || depth > MAX_DEPTH) return false;
    if (this.entered.has(next)) return (this.isAmbiguous = true);
    this.entered.add(next);
    const [from, to] = [old, next].map((each) => table.peek(each)?.contents ?? each);
    const type = containerType(from);
    if (type !== 'array' && type !== 'object' && !(type === 'map' && isPatchable(from, to)))
      return equal(from, to);
    const differences = Array.isArray(from)
      ? this.itemsOf(from, to as unknown[], nodes)
      : keyDifferences(from, to);
    this.add(differences, type, path, nodes, depth + 1);
    return true;
  }
}

/** Whether patches can turn one Map into another: they name string keys only, and add at the end. */
function isPatchable(from: object, to: object): boolean {
  const [before, after] = [from, to] as Map<unknown, unknown>[];
  const staying = keysInOrder(before.keys(), after.keys());
  return [...before.keys(), ...after.keys()].every(
    (key) => typeof key === 'string' && (staying.has(key) || !before.has(key) || !after.has(key)),
  );
}

/** The fewest replacements for an edit to the container at `path`, or `undefined` if it has to be told whole. */
export function minimalReplacements(
  edit: Edit,
  path: string,
  wants: (path: string) => boolean,
): Replacement[] | undefined {
  const { cell, key, removed, added } = edit;
  const { containers } = planOf(cell);
  const comparison = new Comparison(edit, wants);
  let differences: Difference[];
  if (cell.type === 'array') {
    differences = comparison.itemsOf(removed, added, containers);
    for (const each of differences) each.key = (key as number) + (each.key as number);
  } else {
    const [from, to] = [removed, added].map((members) => (members.length ? members[0] : NONE));
    differences = [{ key, from, to, areVersions: areAlike(from, to) }];
  }
  comparison.add(differences, cell.type, path, containers, 0);
  return comparison.isAmbiguous ? undefined : comparison.replacements;
}
