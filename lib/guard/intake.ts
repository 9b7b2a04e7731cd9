import type { Issue, Path } from '../../types/issue.js';
import { fail } from '../issues/error.js';
import { copy, eachMember, isContainer } from '../validators/engine/copy.js';
import { conduct, outputOf, parseMode, passes } from '../validators/engine/examine.js';
import { below, flatten, type Node } from '../validators/engine/node.js';
import { Run } from '../validators/engine/run.js';
import { isObject } from '../validators/engine/values.js';
import type { Cell } from './cell.js';
import { label, pathOf } from './places.js';
import { planOf, type Plan } from './plan.js';
import { cellOf, snapshots, type Tree } from './tree.js';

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
  const declared = (): Node[] => below(plan.containers, key, value);
  const path = (): Path => [...(pathOf(cell) ?? []), label(cell, key)];
  let stored = disarm(tree, value, declared, path);
  for (const node of parse ? declared() : []) {
    const attempt = (start: Path): ReturnType<typeof conduct> => {
      const run = new Run(tree.settings, {
        ...parseMode(tree.settings),
        stored: tree.cells,
        deferring: !!tree.transaction,
      });
      run.path.push(...start);
      return conduct(run, node, stored);
    };
    const { output, issues } = attempt([]);
    if (!issues.length) stored = output;
    else if (!mayStand(node, stored, issues, plan, tree)) outputOf(attempt(path()), tree.settings);
  }
  return stored;
}

/**
 * Whether a value that does not parse is left to the check of the change: one of the stored type
 * and not of the input's, or one that may make a union switch to another branch.
 */
function mayStand(node: Node, value: unknown, issues: Issue[], plan: Plan, tree: Tree): boolean {
  return passes(node, value, tree.settings)
    ? issues.every(({ code }) => code === 'INVALID_TYPE')
    : plan.nodes.some((each) => each.select);
}

/** Whether a value is a plain object of primitives, as most rows are. Such a one needs no closer look. */
function isFlat(value: unknown): boolean {
  if (!isObject(value) || cellOf(value) || snapshots.has(value)) return false;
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
export function disarm(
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
        each.holder ? below(each.holder.nodes!, each.key, each.value) : declared(),
      );
    }
    return finding.nodes!;
  }

  meet(root, undefined);
  for (const [container, finding] of findings) {
    eachMember(container, (member, key) => {
      if (isAccessor(container, key)) {
        const keys = [key];
        for (let each = finding; each.holder; each = each.holder) keys.unshift(each.key);
        const place = keys.map((each) =>
          typeof each === 'number' || typeof each === 'string' ? each : '*',
        );
        fail(
          { code: 'UNSUPPORTED_CHANGE', path: [...path(), ...place], expected: NO_ACCESSOR },
          tree.settings,
        );
      }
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

export const NO_ACCESSOR = 'a plain value, not an accessor';

const { __lookupGetter__: getterOf } = Object.prototype as {
  __lookupGetter__: (this: object, key: unknown) => unknown;
};

const isAccessor = (container: object, key: unknown): boolean =>
  typeof key !== 'object' &&
  !!getterOf.call(container, key) &&
  Object.hasOwn(container, key as string);
