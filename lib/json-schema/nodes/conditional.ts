import type { Node } from '../../engine/node.js';
import { tryAfterWrite } from './branch.js';
import type { Judge } from './conjunction.js';
import { keepingValid } from './defaults.js';
import { brief } from './name.js';

/** `if`, `then` and `else`. A dependency is one too, whose condition is that a key is there. */
export function conditionalNode(condition: Node, then?: Node, otherwise?: Node): Node {
  const branches = [then, otherwise].filter((branch) => !!branch);
  const clause = (word: string, branch?: Node): string =>
    branch ? ` ${word} ${branch.name()}` : '';
  const node: Judge = {
    kind: 'if',
    name: () => `if ${condition.name()}${clause('then', then)}${clause('else', otherwise)}`,
    test: (value, remainingDepth) =>
      (condition.test(value, remainingDepth) ? then : otherwise)?.test(value, remainingDepth) ??
      true,
    run(value, run) {
      if (run.defers(value) && !run.mode.parsing) return value;
      const branch = condition.test(value, run.remainingDepth) ? then : otherwise;
      const touch = run.mode.focus?.get(value);
      if (!touch) return branch ? run.visit(branch, value) : value;
      if (branches.some((each) => touch.nodes.includes(each) !== (each === branch)))
        touch.switched = true;
      return branch ? run.accept(tryAfterWrite(branch, value, run, touch)) : value;
    },
    emit(g, v) {
      const output = g.local(v);
      const emitBranch = (branch?: Node): void => {
        const parsed = branch && g.node(branch, v);
        if (parsed && g.parsing) g.line(`${output}=${parsed};`);
      };
      g.line(`if(${g.test(condition, v)}){`);
      emitBranch(then);
      g.line('}else{');
      emitBranch(otherwise);
      g.line('}');
      return output;
    },
    outlined: true,
    inner: () => branches,
    select: (_, matches) => [matches(condition) ? then : otherwise].filter((branch) => !!branch),
    spans: true,
    recheck(value, remainingDepth, applied) {
      const branch = condition.test(value, remainingDepth) ? then : otherwise;
      return branches.every((each) => applied.includes(each) === (each === branch));
    },
    judges: true,
  };
  return keepingValid(brief(node));
}
