import type { Emitter } from '../../engine/compiler/emitter.js';
import { isObject } from '../../engine/data/values.js';
import type { Touch } from '../../engine/interpreter/focus.js';
import type { Outcome, Run } from '../../engine/interpreter/run.js';
import type { Node } from '../../engine/node.js';
import { oneNode } from '../../validators/one/index.js';
import { held, tryAfterWrite, wasIncomplete } from './branch.js';
import type { Judge } from './conjunction.js';
import { keepingValid } from './defaults.js';
import { brief, listNames } from './name.js';
import { reportMismatch } from './union-report.js';

/**
 * `anyOf`, or `oneOf` if `exclusive`. It tests, compiles and reads tags as `one` does, but a write
 * may switch to any branch, and a report names only the branches that came near.
 */
export function unionNode(members: readonly Node[], exclusive: boolean): Node {
  const one = brief(oneNode(members));
  const { tagOf, candidates } = one;
  /** Branches with different tags exclude each other by themselves. */
  const canOverlap = (): boolean => exclusive && tagOf()?.others.length !== 0;

  /** The branches that accept a value, as far as the verdict needs them, beside a `known` one. */
  function matching(value: unknown, remainingDepth: number, known?: Node, holds = false): Node[] {
    const matches = holds ? [known!] : [];
    for (const member of candidates(value)) {
      if (matches.length > +exclusive) break;
      if (member !== known && member.test(value, remainingDepth)) matches.push(member);
    }
    return matches;
  }

  function rejectOverlap(matches: Node[], value: unknown, run: Run): unknown {
    const expected = (): string => `only one of ${matches[0].name()} and ${matches[1].name()}`;
    return run.reject('NOT_ALLOWED', expected, value);
  }

  function runWhole(value: unknown, run: Run): unknown {
    if (tagOf()?.others.length === 0 && isObject(value)) return one.run!(value, run);
    const matches = matching(value, run.remainingDepth);
    if (matches.length > 1 && !run.defers(value)) return rejectOverlap(matches, value, run);
    if (matches.length) return run.mode.parsing ? run.visit(matches[0], value) : value;

    // No branch takes it as it is, but one may with defaults, or once it is complete.
    const outcomes: Outcome[] = [];
    for (const member of members) {
      const outcome = run.trial(member, value);
      if (!outcome.faults.length && !outcome.missingKeys) return run.accept(outcome);
      outcomes.push(outcome);
    }
    const incomplete = outcomes.find(({ faults }) => !faults.length);
    return incomplete ? run.accept(incomplete) : reportMismatch(node, outcomes, value, run);
  }

  function runAfterWrite(value: unknown, run: Run, touch: Touch): unknown {
    const current = members.find((member) => held(member, touch));
    const kept = current && run.trial(current, value);
    const matches = matching(value, run.remainingDepth, current, kept && !kept.faults.length);
    if (matches.length > 1) return rejectOverlap(matches, value, run);
    if (matches[0] !== current) touch.switched = true;
    if (matches.length) return value;

    if (wasIncomplete(touch)) {
      const possible = candidates(value).length ? candidates(value) : members;
      const outcomes = possible.map((member) => tryAfterWrite(member, value, run, touch));
      if (outcomes.some(({ faults }) => !faults.length)) return value;
      return reportMismatch(node, outcomes, value, run);
    }
    // One write is told what its own branch lacks; a transaction may have aimed at another.
    return kept && run.mode.single
      ? run.accept(kept)
      : run.visitAs({ focus: undefined }, node, value);
  }

  function emitExclusive(g: Emitter, v: string): string {
    const output = g.local(g.failure);
    for (const member of members) {
      const parsed = g.local(g.attempt(member, v));
      g.line(`if(${parsed}!==${g.failure}){`);
      g.require(`${output}===${g.failure}`);
      g.line(`${output}=${parsed}}`);
    }
    g.require(`${output}!==${g.failure}`);
    return output;
  }

  /** As in a run, a branch that takes the value as it is goes before one that needs defaults. */
  function emitConverting(g: Emitter, v: string): string {
    const [match, output] = [g.local('-1'), g.local(g.failure)];
    const others = tagOf()?.others ?? [];
    for (const member of [...members.filter((each) => !others.includes(each)), ...others]) {
      g.line(`if(${exclusive ? '' : `${match}<0&&`}${g.test(member, v)}){`);
      g.require(`${match}<0`);
      g.line(`${match}=${members.indexOf(member)}}`);
    }
    members.forEach((member, index) => {
      g.line(`if(${match}===${index}||${match}<0&&${output}===${g.failure})`);
      g.line(`${output}=${g.attempt(member, v)};`);
    });
    g.require(`${output}!==${g.failure}`);
    return output;
  }

  const node: Judge = {
    kind: exclusive ? 'oneOf' : 'anyOf',
    name: () => `${exclusive ? 'exactly ' : ''}one(${listNames(members)})`,
    test: exclusive
      ? (value, remainingDepth) => matching(value, remainingDepth).length === 1
      : one.test,
    run(value, run) {
      const touch = run.mode.focus?.get(value);
      if (!touch) return runWhole(value, run);
      return run.mode.deferring ? value : runAfterWrite(value, run, touch);
    },
    emit(g, v) {
      if (g.converts && tagOf()?.others.length !== 0) return emitConverting(g, v);
      return canOverlap() ? emitExclusive(g, v) : one.emit!(g, v);
    },
    outlined: true,
    inner: one.inner!,
    select: one.select!,
    view: one.view!,
    tagOf,
    spans: true,
    recheck: (value, remainingDepth, applied) =>
      !canOverlap() ||
      candidates(value).every(
        (member) => applied.includes(member) || !member.test(value, remainingDepth),
      ),
    judges: exclusive,
    meanwhile: exclusive ? unionNode(members, false) : undefined,
  };
  return brief(exclusive ? keepingValid(node) : node);
}
