import { flatten, type Node } from '../../engine/node.js';
import type { Cell } from '../../guard/graph/cell.js';
import { planOf } from '../../guard/graph/plan.js';
import { toIndex } from '../../guard/handlers/array-methods.js';
import { demand } from '../../issues/error.js';

/** Stands for any one key or index. */
const ANY = '*';

/** Whether a patch can change what a pattern names: it is at, above or below it, or `shifts` it. */
export function affects(
  keys: readonly string[],
  shifts: boolean,
  pattern: readonly string[],
): boolean {
  const length = Math.min(keys.length, pattern.length);
  for (let i = 0; i < length; i++) {
    if (pattern[i] === ANY || pattern[i] === keys[i]) continue;
    return shifts && i === keys.length - 1 && +keys[i] < +pattern[i];
  }
  return true;
}

/** Whether the schema has room for what a pattern names. One that is misspelt would never fire. */
function canMatch(declared: readonly Node[], [key, ...below]: string[]): boolean {
  if (key === undefined) return true;
  return flatten(declared).some((node) => {
    if (!node.child) return !node.inner && !(node.view?.type && !node.empty);
    if (key === ANY && (node.props?.size || node.prefix || !node.rest)) return true;
    const child = key === ANY ? node.rest : (node.child(key) ?? node.child(toIndex(key)));
    return !!child && canMatch([child], below);
  });
}

/** The keys of a pattern as a user gives it, for the members of a cell. */
export function parsePattern(pattern: unknown, base: Cell): string[] {
  const isKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number';
  demand(
    typeof pattern === 'string' || (Array.isArray(pattern) && pattern.every(isKey)),
    'pattern',
    pattern,
  );
  const keys =
    typeof pattern !== 'string' ? pattern.map(String) : pattern ? pattern.split('.') : [];
  const { nodes } = planOf(base);
  demand(!nodes.length || canMatch(nodes, keys), 'pattern', pattern);
  return keys;
}
