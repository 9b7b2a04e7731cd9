import type { Path } from '../../../types/issue.js';
import { copy, eachMember, isContainer } from '../../engine/data/copy.js';
import { isObject, isPlain } from '../../engine/data/values.js';
import { childNodes, flatten, type Node } from '../../engine/node.js';
import { fail } from '../../issues/error.js';
import type { Cell } from '../graph/cell.js';
import { label, pathOf } from '../graph/places.js';
import { planOf } from '../graph/plan.js';
import { cellOf, snapshots, type Tree } from '../graph/tree.js';
import { parseMember } from './parse-member.js';

/** A value on its way into a key of a cell, as it will be stored. */
export function admit(
  cell: Cell,
  key: unknown,
  value: unknown,
  parse = cell.tree.settings.parse,
): unknown {
  const { tree } = cell;
  if (typeof value !== 'object' && !parse) return value;
  if (!parse && !tree.settings.copy && isFlat(value)) return value;
  const plan = planOf(cell);
  const anyBranch = (): Node[] => childNodes(flatten(plan.nodes), key, value);
  const path = (): Path => [...(pathOf(cell) ?? []), label(cell, key)];
  const given = unwrapGuards(tree, value, anyBranch, path);
  return parse ? unwrapGuards(tree, parseMember(cell, key, given, path), anyBranch, path) : given;
}

/** Whether a value is a plain object of primitives, as most rows are. Such a one needs no closer look. */
function isFlat(value: unknown): boolean {
  if (!isObject(value) || !isPlain(value) || cellOf(value) || snapshots.has(value)) return false;
  for (const key of Object.getOwnPropertyNames(value)) {
    if (getterOf.call(value, key) || (typeof value[key] === 'object' && value[key] !== null))
      return false;
  }
  return !Object.getOwnPropertySymbols(value).length;
}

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
    if (typeof value !== 'object' || !value || tree.cells.get(value)?.live) return;
    const known = findings.get(value);
    if (known) return void (known.others ??= []).push(holder!);
    const finding = { holder, key, value };
    if (cellOf(value) || snapshots.has(value)) tainted.add(finding);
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
          if (getterOf.call(container, key)) refuseAt(finding, key, NO_ACCESSOR);
      }
    }
    const keyed = Array.isArray(container) || isObject(container);
    const list = Array.isArray(container) && Object.isExtensible(container);
    eachMember(container, (member, key) => {
      const found = keyed ? Object.getOwnPropertyDescriptor(container, key as string) : undefined;
      if (found?.get) refuseAt(finding, key, NO_ACCESSOR);
      // Moving items would stop halfway at such a one.
      if (list && !(found!.writable && found!.configurable)) refuseAt(finding, key, NOT_FROZEN);
      meet(member, key, finding);
    });
  }
  if (!tainted.size && !tree.settings.copy) return root;

  for (const { holder, others = [] } of tainted)
    for (const each of [holder, ...others]) if (each) tainted.add(each);
  return copy(root, declared(), (value) => {
    const cell = cellOf(value);
    if (cell) return cell.tree === tree ? cell.raw : true;
    if (snapshots.has(value)) return true;
    const finding = findings.get(value);
    return (!!finding && (tree.settings.copy || tainted.has(finding))) || value;
  });
}

export const NOT_FROZEN = 'data that is not frozen';
export const NO_ACCESSOR = 'a plain value, not an accessor';

const { __lookupGetter__: getterOf } = Object.prototype as {
  __lookupGetter__: (this: object, key: unknown) => unknown;
};
