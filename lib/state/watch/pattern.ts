import { toIndex } from '../../engine/data/values.js';
import { flatten, type Node } from '../../engine/node.js';
import type { Cell } from '../../guard/graph/cell.js';
import { planOf } from '../../guard/graph/plan.js';
import { demand } from '../../issues/error.js';
import { pointerStep } from '../../issues/pointer.js';

/** Stands for any one key or index. */
const ANY = '*';

/** The keys of a pattern, each as a JSON Pointer has it. */
export type Pattern = readonly string[];

/** Whether a patch can change what a pattern names: it is at, above or below it, or `shifts` it. */
export function affects(path: string, shifts: boolean, pattern: Pattern): boolean {
  let start = 0;
  for (const step of pattern) {
    if (start === path.length) break;
    const slash = path.indexOf('/', start + 1);
    const end = slash < 0 ? path.length : slash;
    const matches =
      step === `/${ANY}` || (step.length === end - start && path.startsWith(step, start));
    if (!matches) return shifts && slash < 0 && +path.slice(start + 1) < +step.slice(1);
    start = end;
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
export function parsePattern(pattern: unknown, base: Cell): Pattern {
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
  return keys.map(pointerStep);
}
