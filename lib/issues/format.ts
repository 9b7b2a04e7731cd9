import type { ErrorTree, Issue } from '../../types/issue.js';
import { renderPath } from './render.js';

/**
 * Issues as text for people, one to a line.
 *
 * @example
 * console.error(formatIssues(person.check(input)));
 */
export function formatIssues(issues: readonly Issue[]): string {
  return issues.flatMap((issue) => lines(issue, '')).join('\n');
}

function lines({ message, path, suggestion, branches = [] }: Issue, indent: string): string[] {
  const place = renderPath(path);
  const named = message.includes(`"${place}"`) || message.includes(`«${place}»`);
  const at = !place || named ? '' : ` (at "${place}")`;
  const hint = suggestion === undefined ? '' : `. Did you mean "${suggestion}"?`;
  // A branch that refused the value as a whole says nothing that the union's name does not.
  const reasons = branches.flat().filter((reason) => reason.path.length > path.length);
  return [
    `${indent}- ${message}${at}${hint}`,
    ...reasons.flatMap((reason) => lines(reason, `${indent}  `)),
  ];
}

/**
 * Messages by dotted path. Those about the whole value are under `''`.
 *
 * @example
 * fieldErrors(issues); // { 'rows.0.id': ['Missing property "rows[0].id"'] }
 */
export function fieldErrors(issues: readonly Issue[]): Record<string, string[]> {
  const fields: Record<string, string[]> = {};
  for (const { path, message } of issues) entry(fields, path.join('.'), []).push(message);
  return fields;
}

/**
 * Messages in the shape of the data.
 *
 * @example
 * errorTree(issues).properties?.rows.items?.[0]?.errors;
 */
export function errorTree(issues: readonly Issue[]): ErrorTree {
  const root: ErrorTree = { errors: [] };
  for (const { path, message } of issues) {
    let tree = root;
    for (const key of path) tree = branchOf(tree, key);
    tree.errors.push(message);
  }
  return root;
}

function branchOf(tree: ErrorTree, key: string | number): ErrorTree {
  if (typeof key === 'number') {
    tree.items ??= [];
    tree.items[key] ??= { errors: [] };
    return tree.items[key];
  }
  tree.properties ??= {};
  return entry(tree.properties, key, { errors: [] });
}

/** Keys come from the data, so `__proto__` and `constructor` must be ordinary. */
function entry<T>(table: Record<string, T>, key: string, value: T): T {
  if (!Object.hasOwn(table, key)) {
    Object.defineProperty(table, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
  return table[key];
}
