import type { Node } from '../../engine/node.js';

/** The `run` of a node that gives a refusal a hint, if `other` would have accepted the value. */
export function runWithHint(
  node: Node,
  other: () => Node | undefined,
  hint: string,
): Node['run'] & {} {
  return (value, run) => {
    const start = run.faults.length;
    const output = run.visit(node, value);
    const alternative = run.faults.length > start ? other() : undefined;
    if (alternative && !run.trial(alternative, value, { focus: undefined }).faults.length)
      run.faults[start].hint = hint;
    return output;
  };
}
