import type { Issue } from '../../../types/issue.js';
import { execute } from '../../engine/interpreter/interpret.js';
import { Run } from '../../engine/interpreter/run.js';
import { hides } from '../../engine/masking.js';
import type { Tree } from '../../guard/graph/tree.js';
import { toIssue } from '../../issues/fault.js';
import type { Drop } from './fit.js';

/** Says why saved values were dropped, in the words of validation, and with secrets masked. */
export function issuesOf(drops: readonly Drop[], { node: root, settings }: Tree): Issue[] {
  const hidden = hides([root]);

  function explain({ path, refusedBy }: Drop): Issue[] {
    if (!refusedBy)
      return [
        toIssue({ code: 'ADDITIONAL_PROPERTY', path, expected: 'a saved key' }, settings, hidden),
      ];
    const { nodes, value } = refusedBy;
    return nodes.flatMap((node) => {
      const run = new Run(settings, {});
      run.path.push(...path);
      try {
        return execute(run, node, value, hidden).issues;
      } catch {
        // A user's test has thrown.
        return toIssue({ code: 'CUSTOM', path, expected: node.name, value }, settings, hidden);
      }
    });
  }

  const limit = settings.limits.issues;
  return drops.slice(0, limit).flatMap(explain).slice(0, limit);
}
