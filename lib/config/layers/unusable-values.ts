import type { Path } from '../../../types/issue.js';
import type { Node } from '../../engine/node.js';
import { isLiteral } from '../../engine/receivers.js';
import { childrenOf, type Entry } from '../entry.js';
import { ambiguousValue, type Problem } from '../problem.js';
import { receiversAt } from '../shape.js';

const TOO_LARGE =
  'the integer is too large for a number to hold. Put it in quotes for a string, or declare a bigint';

/**
 * The values that could be misread or could not be expanded, also where no validator would look,
 * as under `object.any`.
 */
export function findUnusableValues(layers: Entry, root: Node, limit: number): Problem[] {
  const problems: Problem[] = [];
  const path: Path = [];

  function ambiguityOf({ ambiguity, value, spelling }: Entry): string | undefined {
    // A bigint that was not spelt out in a file is the program's own.
    if (ambiguity || typeof value !== 'bigint' || !spelling) return ambiguity;
    const wanted = receiversAt(root, path).some(
      (node) => node.valueType === 'bigint' || (isLiteral(node) && node.test(value, 1)),
    );
    return wanted ? undefined : TOO_LARGE;
  }

  function search(entry: Entry): void {
    if (problems.length >= limit) return;
    const ambiguity = ambiguityOf(entry);
    if (ambiguity) problems.push(ambiguousValue([...path], ambiguity, entry.origin));
    if (entry.problem) problems.push({ ...entry.problem, path: [...path], obscures: true });
    for (const [key, child] of childrenOf(entry)) {
      path.push(key);
      search(child);
      path.pop();
    }
  }

  search(layers);
  return problems;
}
