import type { Path } from '../../types/issue.js';
import type { Node } from '../engine/node.js';
import { renderPath } from '../issues/render.js';
import { childrenOf, type Entry } from './entry.js';
import type { Problem } from './problem.js';
import { receiversAt } from './shape.js';

const TOO_LARGE =
  'the integer is too large for a number to hold. Put it in quotes for a string, or declare a bigint';

/** The values that could be misread, also where no validator would look, as under `object.any`. */
export function findDoubts(layers: Entry, root: Node, limit: number): Problem[] {
  const problems: Problem[] = [];
  const path: Path = [];

  function doubtOf({ doubt, value }: Entry): string | undefined {
    if (doubt || typeof value !== 'bigint') return doubt;
    const wanted = receiversAt(root, path).some(
      (node) => node.kind === 'bigint' || (node.kind === 'literal' && node.test(value, 1)),
    );
    return wanted ? undefined : TOO_LARGE;
  }

  function search(entry: Entry): void {
    if (problems.length >= limit) return;
    const doubt = doubtOf(entry);
    if (doubt) problems.push(ambiguous([...path], doubt, entry));
    for (const [key, child] of childrenOf(entry)) {
      path.push(key);
      search(child);
      path.pop();
    }
  }

  search(layers);
  return problems;
}

export const ambiguous = (path: Path, doubt: string, { origin }: Entry): Problem => ({
  code: 'AMBIGUOUS_VALUE',
  message: `Ambiguous value for "${renderPath(path)}": ${doubt}`,
  expected: 'a value with one reading',
  origin,
  path,
  obscures: true,
});
