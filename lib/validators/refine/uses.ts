import { has, isObject, put, read, type Fields } from '../../engine/data/values.js';
import { lacksKeys } from '../../engine/interpreter/focus.js';
import { passes } from '../../engine/interpreter/interpret.js';
import type { Run } from '../../engine/interpreter/run.js';
import { childNodes, flatten, layersOf, trait, type Node } from '../../engine/node.js';
import { demand } from '../../issues/error.js';

/** The option `uses` of a rule on `inner`. A key that is misspelt would never be valid. */
export function demandUses(uses: unknown, inner: Node): readonly string[] | undefined {
  if (uses === undefined) return undefined;
  demand(Array.isArray(uses) && uses.length, 'list of keys', uses);
  const keys = uses.map(String);
  const nodes = flatten([inner], (node) => (node.isLazy ? [] : node.inner?.()));
  const objects = nodes.filter((node) => node.props);
  if (!nodes.some((node) => node.isLazy)) {
    for (const key of keys) demand(childNodes(objects, key).length, 'key', key);
  }
  return keys;
}

/** A rule gets only the keys that it names, since it is not asked again when others change. */
export function usedPart(value: unknown, uses: readonly string[]): unknown {
  if (!isObject(value)) return value;
  const part = {};
  for (const key of uses) if (has(value, key)) put(part, key, value[key]);
  return part;
}

/** How a run stood before it visited the validator that a rule refines. */
interface Before {
  faults: number;
  pending: number;
  problems: number;
}

/** Whether a rule with `uses` is to be asked: its keys are valid and complete, and may have changed. */
export function usedKeysAreReady(rule: Node, value: unknown, run: Run, before: Before): boolean {
  const uses = rule.uses!;
  const hasProblems = run.problemCount > before.problems;
  if (!isObject(value)) return !hasProblems && !run.defers(value);
  if (run.defers(value) || run.pending > before.pending) return false;
  const touch = run.mode.focus?.get(value);
  if (touch?.nodes.includes(rule) && !uses.some((key) => touch.keys.has(key))) return false;
  if (!hasProblems && !touch?.unfinished.includes(rule)) return true;

  const wasCutShort =
    (hasProblems && run.mode.probing) || run.faults.length >= run.settings.limits.issues;
  const isAtUsedKey = run.faults
    .slice(before.faults)
    .some(({ path }) => uses.includes(path[run.path.length] as string));
  return (
    !wasCutShort &&
    !isAtUsedKey &&
    uses.every((key) => isSettled(rule.inner!()[0], value, key, run))
  );
}

/** Whether a key at which no fault was found is valid and complete. */
function isSettled(inner: Node, object: Fields, key: string, run: Run): boolean {
  const matches = (node: Node): boolean => passes(node, object, run.settings);
  const applied = flatten([inner], (node) => node.select?.(object, matches) ?? node.inner?.());
  // An object visits all its keys. A union, an `all` or a conversion may stop before this one.
  const layers = layersOf(inner);
  const wasVisited = !!layers.at(-1)!.props && !layers.some((layer) => layer.source);
  const member = read(object, key);
  const nodes = childNodes(applied, key, member);
  function accepts(node: Node): boolean {
    if (member === undefined) return !!trait(node, 'optional');
    if (wasVisited) return !(run.mode.lenient || run.mode.focus) || !lacksKeys(node, member, run);
    return !run.trial(node, member, { parsing: false, lenient: false, focus: undefined }).faults
      .length;
  }
  return nodes.length > 0 && nodes.every(accepts);
}
