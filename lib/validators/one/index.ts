import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { Validator } from '../../../types/validator.js';
import { isObject, read } from '../../engine/data/values.js';
import { define, validatorOf } from '../../engine/define.js';
import { blameWrite } from '../../engine/interpreter/blame.js';
import type { Touch } from '../../engine/interpreter/focus.js';
import type { Outcome, Run } from '../../engine/interpreter/run.js';
import {
  flatten,
  followsFromParts,
  skipsAbsent,
  trait,
  type Node,
  type Tag,
} from '../../engine/node.js';
import { membersOf } from '../spec.js';
import { findIntent, reportNoMatch, type Intent } from './report.js';
import { findTag } from './tag.js';

/** Whether a branch says what its value looks like, unlike `defined` or a custom test. */
const isStructured = (branch: Node): boolean => flatten([branch]).some((node) => node.view?.type);

const MAX_INLINE_KEYS = 120;

/** The node of a union, with what it knows of its tag. */
export interface OneNode extends Node {
  tagOf: () => Tag | undefined;
  candidates: (value: unknown) => readonly Node[];
}

export function oneNode(members: readonly Node[]): OneNode {
  // Looked for on first use, since a lazy branch cannot be resolved while it is being defined.
  let found: { tag: Tag | undefined } | undefined;
  const tagOf = (): Tag | undefined => (found ??= { tag: findTag(members) }).tag;
  let intent: { found: Intent | undefined } | undefined;

  function tagged(value: unknown): Node | undefined {
    const tag = tagOf();
    return tag && isObject(value) ? tag.branches.get(read(value, tag.key)) : undefined;
  }

  /** The branches that can accept a value, judging by its tag. */
  function candidates(value: unknown): readonly Node[] {
    const branch = tagged(value);
    return branch ? [branch, ...tagOf()!.others] : (tagOf()?.others ?? members);
  }

  function runBranches(value: unknown, run: Run): unknown {
    const tag = tagOf();
    const branch = tagged(value);
    const { lenient, parsing, coerce, probing } = run.mode;
    const tagUnknown = tag && !branch && isObject(value);
    const tagMayCome =
      tagUnknown && ((parsing && coerce) || (lenient && read(value, tag.key) === undefined));
    const outcomes = new Map<Node, Outcome>();
    for (const member of tagMayCome || (tag && !isObject(value)) ? members : candidates(value)) {
      const outcome = run.trial(
        member,
        value,
        probing && member === branch ? { probing } : undefined,
      );
      if (!outcome.faults.length && !outcome.missingKeys) return run.accept(outcome);
      outcomes.set(member, outcome);
    }
    const incomplete = [...outcomes.values()].find((outcome) => !outcome.faults.length);
    if (incomplete || branch) return run.accept(incomplete ?? outcomes.get(branch!)!);
    // Where a tag may still come, a branch has not yet found fault with its absence.
    if (tagUnknown && lenient && !(parsing && coerce))
      for (const each of tag.branches.values()) outcomes.delete(each);
    intent ??= { found: findIntent(members, tag) };
    return reportNoMatch(node, intent.found, outcomes, value, run);
  }

  /** After a write: the branch that the value matched goes first, and only the change is checked. */
  function runAfterWrite(value: unknown, run: Run, touch: Touch): void {
    const unfinished = touch.unfinished.includes(node);
    // Incomplete data has a branch only if its tag has picked one.
    const [planned, ...others] = members.filter((member) => touch.nodes.includes(member));
    const current =
      unfinished && (others.length || tagged(value) !== planned) ? undefined : planned;
    const kept = current && run.trial(current, value);
    if (kept && !kept.faults.length) return;

    const outcomes: Outcome[] = [];
    for (const member of unfinished ? members : candidates(value)) {
      if (member === current || (current && isStructured(current) && !isStructured(member)))
        continue;
      let outcome = run.trial(member, value, { focus: undefined, lenient: unfinished });
      // Only what was there before may be incomplete, not what was written.
      if (unfinished && !outcome.faults.length) outcome = run.trial(member, value);
      if (!outcome.faults.length) {
        touch.switched = true;
        return;
      }
      outcomes.push(outcome);
    }
    const retagged = !run.mode.single && tagged(value) && tagged(value) !== current;
    const nearest = outcomes.sort((a, b) => (retagged ? 0 : a.faults.length - b.faults.length))[0];
    const start = run.faults.length;
    if (kept ?? nearest) run.accept(retagged || !kept ? nearest : kept);
    else run.reject('NO_MATCH', node.name, value);
    if (run.faults[start].code === 'CUSTOM' && run.faults[start].path.length === run.path.length) {
      blameWrite(run.faults[start], value, run);
    }
  }

  const node: OneNode = {
    kind: 'one',
    name: () => `one(${members.map((member) => member.name()).join(', ')})`,
    test(value, remainingDepth) {
      if (tagged(value)?.test(value, remainingDepth)) return true;
      for (const member of tagOf()?.others ?? members)
        if (member.test(value, remainingDepth)) return true;
      return false;
    },
    run(value, run) {
      const touch = run.mode.focus?.get(value);
      if (!touch) return runBranches(value, run);
      if (!run.mode.deferring) runAfterWrite(value, run, touch);
      return value;
    },
    emit(g, v) {
      const tag = tagOf();
      const output = g.local(g.failure);
      const attempt = (member: Node): string => `${output}=${g.attempt(member, v)};`;
      const attemptEach = (branches: readonly Node[]): void =>
        branches.forEach((member) => g.line(`if(${output}===${g.failure})${attempt(member)}`));
      if (tag && g.manner.coerce) {
        // A tag that is still text may turn out to be that of any branch.
        g.line(`if(${g.constant(isObject)}(${v})&&!${g.constant(tagged)}(${v})){`);
        attemptEach(members);
        g.line('}else');
      }
      g.line('{');
      if (tag) {
        // One function gets hot sooner than many, but the engine does not optimise a huge one.
        const inPlace = !tag.others.length && tag.keyCount <= MAX_INLINE_KEYS;
        g.line(`if(typeof ${v}==="object"&&${v}!==null)switch(${v}[${g.constant(tag.key)}]){`);
        for (const [value, member] of tag.branches) {
          g.line(`case ${g.constant(value)}:{`);
          const parsed = inPlace && g.inline(member, v);
          g.line(
            parsed ? `${output}=${g.parsing ? parsed : true};break}` : `${attempt(member)}break}`,
          );
        }
        g.line('}');
      }
      attemptEach(tag?.others ?? members);
      g.line('}');
      g.require(`${output}!==${g.failure}`);
      return output;
    },
    outlined: true,
    inner: () => members,
    tagOf,
    candidates,
    select(value, matches) {
      const possible = candidates(value);
      if (possible.length === 1 && tagged(value)) return possible;
      const branch =
        possible.find((member) => isStructured(member) && matches(member)) ??
        possible.find(matches);
      return branch ? [branch] : members;
    },
    view: { validators: Object.freeze(members.map(validatorOf)) },
    spans: true,
    recheck: followsFromParts,
    get optional() {
      return members.some((member) => trait(member, 'optional'));
    },
    get exact() {
      return members.every((member) => !trait(member, 'optional') || skipsAbsent(member));
    },
    rebuild: (change) => oneNode(members.map(change)),
    get fills() {
      return members.some((member) => trait(member, 'fills'));
    },
  };
  return node;
}

/**
 * A value that at least one of these accepts. Objects that share a literal key are told apart by it.
 *
 * @example
 * const shape = one({ kind: literal('circle'), radius: number }, { kind: literal('square'), side: number });
 */
export function one<S extends [Spec, Spec, ...Spec[]]>(
  ...specs: S
): Validator<Infer<S[number]>, InferInput<S[number]>> {
  return define(oneNode(membersOf(specs)));
}
