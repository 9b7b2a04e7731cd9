import type { Path } from '../../../../types/issue.js';
import { copy, eachMember, isContainer } from '../../../engine/data/copy.js';
import { getterOf, isObject, isPlain } from '../../../engine/data/values.js';
import { childNodes, flatten, type Node } from '../../../engine/node.js';
import { fail } from '../../../issues/error.js';
import { NO_ACCESSOR, NOT_FROZEN } from '../../graph/places.js';
import { inheritSecrets, secretKeeperOf } from '../../graph/secrecy.js';
import { isSnapshot } from '../../graph/snapshot-mark.js';
import { cellOf, type Tree } from '../../graph/tree.js';
import { tableOf } from '../../graph/writer-table.js';
import { followedCopyOf } from './follow-copies.js';

/** Where a container was found. */
interface Finding {
  holder: Finding | undefined;
  key: unknown;
  value: object;
  nodes?: readonly Node[];
  /** Other holders of the same container. */
  others?: Finding[];
}

/**
 * Gives a value with no guard in it, and refuses one that has accessors, which could change behind
 * the writer's back. The writer's own guards give way to their data, and those of others to copies,
 * as do snapshots.
 * The caller's objects are not changed: those that lead to a guard are copied.
 */
export function unwrapGuards(
  tree: Tree,
  root: unknown,
  declared: () => readonly Node[],
  path: () => Path,
): unknown {
  const findings = new Map<object, Finding>();
  const tainted = new Set<Finding>();

  function meet(value: unknown, key: unknown, holder?: Finding): void {
    if (typeof value !== 'object' || !value || tableOf(tree).isLive(value)) return;
    const known = findings.get(value);
    if (known) {
      known.others ??= [];
      known.others.push(holder!);
      return;
    }
    const finding = { holder, key, value };
    if (cellOf(value) || isSnapshot(value) || followedCopyOf(tree, value)) tainted.add(finding);
    else if (isContainer(value, () => nodesOf(finding))) findings.set(value, finding);
  }

  function nodesOf(finding: Finding): readonly Node[] {
    const line = [];
    for (let each: Finding | undefined = finding; each && !each.nodes; each = each.holder)
      line.push(each);
    for (const each of line.reverse()) {
      each.nodes = flatten(
        each.holder ? childNodes(each.holder.nodes!, each.key, each.value) : declared(),
      );
    }
    return finding.nodes!;
  }

  function refuseAt(finding: Finding, key: unknown, expected: string): never {
    const keys = [key];
    for (let each = finding; each.holder; each = each.holder) keys.unshift(each.key);
    const place = keys.map((each) =>
      typeof each === 'number' || typeof each === 'string' ? each : '*',
    );
    return fail(
      { code: 'UNSUPPORTED_CHANGE', path: [...path(), ...place], expected },
      tree.settings,
    );
  }

  meet(root, undefined);
  for (const [container, finding] of findings) {
    // The getters of a class are not among its members, but a schema can declare them.
    if (isObject(container) && !isPlain(container)) {
      for (const { props = [] } of nodesOf(finding)) {
        for (const [key] of props)
          if (getterOf(container, key)) refuseAt(finding, key, NO_ACCESSOR);
      }
    }
    const keyed = Array.isArray(container) || isObject(container);
    const list = Array.isArray(container) && Object.isExtensible(container);
    eachMember(container, (member, key) => {
      const found = keyed ? Object.getOwnPropertyDescriptor(container, key as string) : undefined;
      if (found?.get) refuseAt(finding, key, NO_ACCESSOR);
      if (typeof key === 'symbol' || found?.enumerable === false) tree.hasHiddenKeys = true;
      // Moving items would stop halfway at such a one.
      if (list && !(found!.writable && found!.configurable)) refuseAt(finding, key, NOT_FROZEN);
      meet(member, key, finding);
    });
  }
  if (!tainted.size && !tree.settings.copy) return root;

  for (const { holder, others = [] } of tainted) {
    for (const each of [holder, ...others]) if (each) tainted.add(each);
  }

  function decide(value: object): object | boolean {
    const cell = cellOf(value);
    if (cell) return cell.tree === tree ? cell.raw : true;
    if (isSnapshot(value)) return true;
    const followed = followedCopyOf(tree, value);
    if (followed) return followed;
    const finding = findings.get(value);
    const needsCopy = !!finding && (tree.settings.copy || tainted.has(finding));
    return needsCopy || value;
  }

  return copy(root, declared(), decide, (source, target) => {
    inheritSecrets(target, secretKeeperOf(source));
    // The members of a guard or snapshot have not been looked at.
    tree.hasHiddenKeys ||=
      isObject(source) && Reflect.ownKeys(source).length > Object.keys(source).length;
    return source;
  });
}
