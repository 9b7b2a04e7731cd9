import { isContainer } from '../../engine/data/copy.js';
import { isDate } from '../../engine/data/values.js';
import { passes } from '../../engine/interpreter/interpret.js';
import { flatten, type Node } from '../../engine/node.js';
import type { Settings } from '../../issues/settings.js';

export const hasMembers = (value: unknown): value is object => isContainer(value) && !isDate(value);

/** A user's test may throw for an old value that its author never thought of. */
export function fits(nodes: readonly Node[], value: unknown, settings: Settings): boolean {
  try {
    return nodes.every((node) => passes(node, value, settings));
  } catch {
    return false;
  }
}

/** The inner validators that apply to a value. Of a union that it does not match, all branches do. */
export const innerFor = (node: Node, value: unknown, settings: Settings): readonly Node[] =>
  node.select?.(value, (branch) => fits([branch], value, settings)) ?? node.inner?.() ?? [];

/** Some validators, and all within them that apply to a value. */
export const applying = (nodes: readonly Node[], value: unknown, settings: Settings): Node[] =>
  flatten(nodes, (node) => innerFor(node, value, settings));

/** The keys of an object and the positions of a tuple that have a validator of their own. */
export function declaredKeys(nodes: readonly Node[]): Set<unknown> {
  return new Set(nodes.flatMap(({ props, prefix }) => [...((props ?? prefix)?.keys() ?? [])]));
}

export const isTuple = (nodes: readonly Node[]): boolean => nodes.some((node) => node.prefix);
