import type { Every, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define, validatorOf } from '../engine/define.js';
import { blameWrite } from '../engine/interpreter/blame.js';
import type { Run } from '../engine/interpreter/run.js';
import { followsFromParts, skipsAbsent, trait, type Node } from '../engine/node.js';
import { findLazy } from '../engine/search.js';
import { membersOf } from './spec.js';

/** A rule judges the value as a whole, and says nothing of its structure. */
const isRule = (node: Node): boolean => !!node.spans && !node.run;

function allNode(members: readonly Node[]): Node {
  const structure = members.filter((member) => !isRule(member));
  const structureFirst = [...structure, ...members.filter(isRule)];

  /**
   * As a logged call, so that a second attempt gives the next member the very same object. Not after a
   * recursion, which has to know the objects that it has made in the attempt at hand.
   */
  const handOver = (output: unknown): unknown => output;

  /** Stops at the first member that fails, since a later one may rely on it. */
  function runMembers(value: unknown, run: Run): unknown {
    const { faults, problemCount, pending, conversions, mode } = run;
    const start = faults.length;
    const halted = (): boolean => faults.length > start || run.pending > pending;
    const order = mode.lenient || mode.focus ? structureFirst : members;
    let output = value;
    for (const member of order) {
      if (isRule(member) && (run.problemCount > problemCount || run.waits(node, structure, output)))
        break;
      const input = output;
      output = run.visit(member, input);
      if (mode.parsing && !halted() && !findLazy(member))
        output = run.invoke(handOver, output, input);
      if (halted()) {
        if (isRule(member)) blameWrite(faults[start], output, run);
        return output;
      }
    }
    // What a later member converted has to satisfy the earlier ones still.
    if (run.conversions > conversions && run.problemCount === problemCount) {
      for (const member of order.slice(0, -1))
        if (!halted()) run.visitAs({ parsing: false }, member, output);
    }
    return output;
  }

  const node: Node = {
    kind: 'all',
    name: () => `all(${members.map((member) => member.name()).join(', ')})`,
    test: (value, remainingDepth) => members.every((member) => member.test(value, remainingDepth)),
    run(value, run) {
      const start = run.faults.length;
      const output = runMembers(value, run);
      for (const fault of run.faults.slice(start)) {
        if (fault.path.length === run.path.length) fault.expected = node.name;
      }
      return output;
    },
    emit(g, v) {
      const before = g.converts && g.local(g.conversions);
      let output = v;
      for (const member of members) {
        const parsed = g.within({ chained: g.converts }, () => g.node(member, output));
        if (g.parsing)
          output = findLazy(member) ? g.local(parsed) : g.invoke(handOver, parsed, output);
      }
      if (!before) return output;
      const earlier = members.slice(0, -1).map((member) => g.test(member, output));
      g.require(`${g.conversions}===${before}||${earlier.join('&&')}`);
      return output;
    },
    inner: () => members,
    view: { validators: Object.freeze(members.map(validatorOf)) },
    spans: structure.length < members.length,
    recheck: followsFromParts,
    get optional() {
      return members.every((member) => trait(member, 'optional'));
    },
    get exact() {
      return members.some(skipsAbsent);
    },
    get fills() {
      return !!trait(members[0], 'fills');
    },
  };
  return node;
}

/**
 * A value that every one of these accepts. They are asked in order, so each may rely on the last.
 *
 * @example
 * const range = all(object({ lo: number, hi: number }), validator((r) => r.lo <= r.hi, 'ordered'));
 */
export function all<S extends [Spec, Spec, ...Spec[]]>(
  ...specs: S
): Validator<Every<S, 'output'>, Every<S, 'input'>> {
  return define(allNode(membersOf(specs)));
}
