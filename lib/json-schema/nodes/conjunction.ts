import { validatorOf } from '../../engine/define.js';
import { blameWrite } from '../../engine/interpreter/blame.js';
import type { Run } from '../../engine/interpreter/run.js';
import type { Node } from '../../engine/node.js';
import type { Fault } from '../../issues/fault.js';
import { unknownNode } from '../../validators/unknown.js';
import { keepingValid } from './defaults.js';
import { brief, listNames } from './name.js';

/**
 * A validator whose verdict can turn either way as absent keys arrive, such as `if` or `oneOf`.
 * Like a custom rule, it waits until the value is complete.
 */
export interface Judge extends Node {
  judges?: boolean;
  /** What can be asked of the value while it waits. */
  meanwhile?: Node | undefined;
  /** Its faults mean nothing unless all before it hold. */
  last?: boolean;
}

const coreOf = (node: Node): Judge => (node.wraps ? coreOf(node.inner!()[0]) : node);

function isJudge(node: Node): boolean {
  const core = coreOf(node);
  return core.judges ?? (!!core.spans && !core.run);
}

/** Members that ask for the same thing would report it twice. */
function dropRepeats(faults: Fault[], start: number): void {
  if (faults.length - start < 2) return;
  const seen = new Set<string>();
  for (const fault of faults.splice(start)) {
    const gist = JSON.stringify([fault.code, fault.path]);
    if (!seen.has(gist)) faults.push(fault);
    seen.add(gist);
  }
}

/** The keywords of one schema, and `allOf`. Unlike `all`, it reports what each member finds. */
export function conjunction(parts: readonly Node[]): Node {
  const members = parts
    .flatMap((part) => (part.kind === 'allOf' ? part.inner!() : part))
    .filter((part) => part !== unknownNode);
  return members.length > 1 ? allOfNode(members) : (members[0] ?? unknownNode);
}

function allOfNode(members: readonly Node[]): Node {
  // Sorted on first use, since a reference cannot be followed while its target is being made.
  let sorted: { structure: Node[]; judges: Node[] } | undefined;
  const roles = (): NonNullable<typeof sorted> =>
    (sorted ??= {
      structure: members.filter((member) => !isJudge(member)),
      judges: members.filter(isJudge),
    });

  function runMembers(value: unknown, run: Run): unknown {
    const { structure, judges } = roles();
    const { faults, missingKeys } = run;
    const start = faults.length;
    let output = value;
    const hopeless = (): boolean => faults[start]?.path.length === run.path.length;
    function apply(member: Node): void {
      const before = faults.length;
      const parsed = run.visit(member, output);
      if (faults.length === before) output = parsed;
      else if (member.spans && !member.run) blameWrite(faults[before], output, run);
    }

    for (const member of structure) if (!hopeless()) apply(member);
    const waits = judges.length && !run.defers(output) && run.waits(node, structure, output);
    for (const judge of judges) {
      const { meanwhile, last } = coreOf(judge);
      if (hopeless() || (last && faults.length > start)) break;
      const incomplete =
        waits || run.missingKeys > missingKeys || (last && othersWait(judge, output, run));
      if (!incomplete) apply(judge);
      else if (meanwhile) apply(meanwhile);
    }
    dropRepeats(faults, start);
    return output;
  }

  /** After a write the run counts no missing keys, so those of the other judges have to be looked for. */
  function othersWait(judge: Node, value: unknown, run: Run): boolean {
    return run.waits(node, roles().judges.slice(0, roles().judges.indexOf(judge)), value);
  }

  const node: Judge = {
    kind: 'allOf',
    name: () => `all(${listNames(members)})`,
    test: (value, remainingDepth) => members.every((member) => member.test(value, remainingDepth)),
    run: runMembers,
    emit: (g, v) =>
      (g.converts ? [...roles().structure, ...roles().judges] : members).reduce((input, member) => {
        const parsed = g.node(member, input);
        return g.parsing ? g.local(parsed) : input;
      }, v),
    outlined: true,
    inner: () => members,
    view: { ...members[0].view, validators: Object.freeze(members.map(validatorOf)) },
    get spans() {
      return roles().judges.length > 0;
    },
    recheck: () => true,
    get judges() {
      return roles().structure.length === 0;
    },
  };
  return keepingValid(brief(node));
}
