import type { Path } from '../../../types/issue.js';
import type { Node } from '../../engine/node.js';
import { leaves, takesList, takesObject } from '../../engine/receivers.js';
import { renderPath } from '../../issues/render.js';
import type { Entry, Origin } from '../entry.js';
import { parseJson } from '../files/json.js';
import { problemOf, type Problem } from '../problem.js';
import { takesOnlyObjects } from '../shape.js';
import type { LayerStack } from './stack.js';

/** A key that a text is for, with its validators. */
export interface Target {
  path: Path;
  nodes: readonly Node[];
}

/** Whether a text starts as JSON does that one of these validators would take. */
export function startsAsJson(text: string, nodes: readonly Node[]): boolean {
  const first = text.trimStart()[0];
  if (first === '{') return leaves(nodes).some(takesObject);
  return first === '[' && leaves(nodes).some(takesList);
}

/** Whether a text can only be meant as JSON. */
export const mustBeJson = (text: string, nodes: readonly Node[]): boolean =>
  nodes.length > 0 && nodes.every(takesOnlyObjects) && text.trim() !== 'null';

/**
 * The entry for the text of a variable, a flag or an expanded value. JSON is read now, so that it
 * merges with other layers. Other text waits for its validator.
 */
export function entryOfText(
  text: string,
  origin: Origin,
  { path, nodes }: Target,
  stack: LayerStack,
): Entry | undefined {
  const untyped = { origin, value: text, untyped: true };
  if (!startsAsJson(text, nodes) && !mustBeJson(text, nodes)) return untyped;

  const report = (problem: Problem): void =>
    stack.report({ ...problem, path: problem.path ?? path });
  try {
    const context = { at: () => origin, path, depth: stack.depth, report };
    return parseJson(text.trim(), context, stack.platform.jsonParser()) ?? untyped;
  } catch (thrown) {
    const problem = problemOf(thrown);
    // A rule says nothing of the type, but any other validator may want the text as it is.
    const takesNoText = (node: Node): boolean =>
      takesObject(node) || takesList(node) || !!node.spans;
    if (!mustBeJson(text, nodes) && !leaves(nodes).every(takesNoText)) return untyped;
    const message = `Expected property "${renderPath(path)}" to be written as JSON. ${problem.message}`;
    report({ ...problem, message, obscures: true });
  }
}

/** Holds the place of a value that could not be had, so that a later layer can still replace it. */
export function entryOfProblem(
  problem: Problem,
  { path, nodes }: Target,
  stack: LayerStack,
): Entry | undefined {
  if (!leaves(nodes).some(takesObject)) return { origin: problem.origin, problem };
  // An object would have merged with later layers, so none of them makes up for it.
  stack.report({ ...problem, path, obscures: true });
}
