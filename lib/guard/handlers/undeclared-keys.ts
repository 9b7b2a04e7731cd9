import { runs } from '../../engine/interpreter/interpret.js';
import { flatten, type Node } from '../../engine/node.js';
import type { Cell } from '../graph/cell.js';
import { refuse } from '../graph/places.js';
import { invalidatePlan, planOf } from '../graph/plan.js';

/** Keys that promises, loggers, matchers and frameworks look for on any object. */
const PROBES =
  /^(then|length|nodeType|tagName|hasAttribute|asymmetricMatch|inspect|constructor|callee|href|isSinonProxy|_isMockFunction|_isVue|jquery|test|window|(\$\$|@@|__).*)$/;

const HINT =
  'If a library reads this key, give it plain(guard), or make the guard with the option { probes: true }.';

export const declares = (cell: Cell, key: string): boolean =>
  planOf(cell).containers.some((node) => node.props?.has(key));

/** The `object(...)` that allows no other keys in a cell, if there is one. */
export const strictNodeOf = (cell: Cell): Node | undefined =>
  planOf(cell).containers.find((node) => node.props && !node.rest);

/** Throws for the read of a key that an `object(...)` has no room for, since it is most likely a typo. */
export function checkRead(cell: Cell, key: string): void {
  const { tree } = cell;
  if (runs.active || PROBES.test(key) || !isUnexpected(cell, key)) return;
  // The value may have left the branch of its plan: in a transaction, or under a reader.
  if (planOf(cell).branches && !tree.busy && (tree.transaction || !tree.writable)) {
    invalidatePlan(tree.root);
    if (!isUnexpected(cell, key)) return;
  }
  refuseUndeclared(cell, key, HINT);
}

function isUnexpected(cell: Cell, key: string): boolean {
  const strict = strictNodeOf(cell);
  if (!strict) return false;
  const { probes, allowsProbe } = cell.tree.settings;
  if (probes === true || (probes && probes.includes(key))) return false;
  if (probes === undefined && allowsProbe?.(key, [...strict.props!.keys()])) return false;
  return !flatten(planOf(cell).nodes).some((node) => node.props?.has(key));
}

export function refuseUndeclared(cell: Cell, key: string, hint?: string): never {
  const declared = [...strictNodeOf(cell)!.props!.keys()];
  refuse(cell, key, { code: 'ADDITIONAL_PROPERTY', expected: 'a declared key', declared, hint });
}
