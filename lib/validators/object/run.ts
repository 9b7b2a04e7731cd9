import { has, isObject, put, read, type Fields } from '../../engine/data/values.js';
import { descend } from '../../engine/interpreter/halt.js';
import type { Run } from '../../engine/interpreter/run.js';
import { skipsAbsent, trait, type Node } from '../../engine/node.js';
import type { ObjectNode } from './node.js';

/** A declared key, with the traits of its validator. */
export interface Member {
  key: string;
  node: Node;
  optional: boolean;
  fills: boolean;
  /** An absent key is left alone. */
  exact: boolean;
  compute: Node['compute'];
  /** These two are those of `node`, which the engine finds sooner here, where all have one shape. */
  keepsValid: boolean;
  test: Node['test'];
  /** `Object.prototype` has the key. */
  isInherited: boolean;
}

/** The declared keys of an object: in their order, and in the order of parsing, where computed ones come last. */
export interface Layout {
  members: Member[];
  parsed: Member[];
  byKey: Map<string, Member>;
}

export function layoutOf(props: ObjectNode['props']): Layout {
  const members = [...props].map(([key, node]): Member => ({
    key,
    node,
    optional: !!trait(node, 'optional'),
    fills: !!trait(node, 'fills'),
    exact: skipsAbsent(node),
    compute: trait(node, 'compute'),
    keepsValid: !!node.keepsValid,
    test: node.test,
    isInherited: key in Object.prototype,
  }));
  const parsed = members.toSorted((a, b) => +!!a.compute - +!!b.compute);
  return { members, parsed, byKey: new Map(members.map((member) => [member.key, member])) };
}

/** Explains and parses an object: its declared keys in order, then the others. */
export function runObject(node: ObjectNode, value: unknown, run: Run): unknown {
  if (!isObject(value)) return run.reject('INVALID_TYPE', 'Object', value);
  const { parsing, focus, probing } = run.mode;
  const hasRules = node.rules.length > 0;
  const counts = hasRules && !focus?.has(value) && !stripsIn(node, run);
  if (counts && run.refusesSize(node, value, Object.keys(value).length)) return value;
  const output: Fields = parsing ? {} : value;
  const before = run.problemCount;
  if (focus || probing) visitSome(node, value, output, run);
  else visitAll(node, value, output, run);
  if (hasRules && (!parsing || run.problemCount === before)) run.bounds(node, output);
  return output;
}

const stripsIn = ({ rest, strips }: ObjectNode, { mode, settings }: Run): boolean =>
  !!mode.parsing && !rest && !!(strips || settings.strip);

/** Visits the keys that a focus has, or for a probe those up to the first that is missing. */
function visitSome(node: ObjectNode, value: Fields, output: Fields, run: Run): void {
  const { members, parsed, byKey } = node.layout();
  const before = run.problemCount;
  // A missing key at hand spares the search through the members before it.
  if (
    run.mode.probing &&
    members.some(({ key, optional }) => !optional && read(value, key) === undefined)
  ) {
    run.missingKeys++;
    return;
  }
  const isWritten = run.mode.focus?.has(value);
  const allKeys = (): string[] => [
    ...(run.mode.parsing ? parsed : members).map(({ key }) => key),
    ...Object.keys(value).filter((key) => !byKey.has(key)),
  ];
  run.each(value, allKeys, (key) => {
    const member = byKey.get(key);
    if (member) visitDeclared(member, read(value, key), value, output, run, before, isWritten);
    else visitOther(node, key, value, output, run);
  });
}

/**
 * Where no code can be generated, every parse comes through here. The engine reads a member fastest
 * within a for-in loop, so that leads for as long as the data has its keys in the declared order.
 */
function visitAll(node: ObjectNode, value: Fields, output: Fields, run: Run): void {
  const { path, problemCount: before } = run;
  const layout = node.layout();
  const members = run.mode.parsing ? layout.parsed : layout.members;
  const inside = descend(run.remainingDepth);
  let next = 0;
  let hasOthers = false;

  function step(member: Member, input: unknown): void {
    const { parsing, skipsValid } = run.mode;
    if (skipsValid && member.keepsValid && input !== undefined && member.test(input, inside)) {
      if (parsing) keep(member, input, output);
    } else if (!run.isFull) {
      path.push(member.key);
      visitDeclared(member, input, value, output, run, before);
      path.pop();
    }
  }

  for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    if (next < members.length && key === members[next].key) step(members[next++], value[key]);
    else hasOthers ||= !layout.byKey.has(key);
  }
  for (; next < members.length; next++) step(members[next], read(value, members[next].key));
  if (!hasOthers) return;
  if (stripsIn(node, run)) return void run.conversions++;
  for (const key of Object.keys(value)) {
    if (layout.byKey.has(key) || run.isFull) continue;
    path.push(key);
    visitOther(node, key, value, output, run);
    path.pop();
  }
}

function keep({ key, isInherited }: Member, parsed: unknown, output: Fields): void {
  if (isInherited) put(output, key, parsed);
  else output[key] = parsed;
}

/** `isWritten`: a writer has changed the object, so a key that is absent was deleted. */
function visitDeclared(
  member: Member,
  given: unknown,
  object: Fields,
  output: Fields,
  run: Run,
  before: number,
  isWritten = false,
): void {
  const { key, node, optional } = member;
  const { parsing, lenient } = run.mode;
  const compute = parsing && member.compute;
  if (compute && run.problemCount > before) return;
  const input = compute ? run.call(compute, output, object) : given;
  if (compute && run.problemCount > before) return;
  if (input === undefined && !(parsing && member.fills)) {
    const isAbsent = !has(object, key);
    if (isAbsent && member.exact) return;
    if (!optional) {
      if (lenient) run.missingKeys++;
      else run.rejectMissing(node, isAbsent && isWritten ? 'deleteRequired' : undefined);
      return;
    }
  }
  const { problemCount } = run;
  const parsed = run.visit(node, input);
  if (parsed === undefined && run.problemCount === problemCount && !optional)
    run.rejectMissing(node);
  if (parsing && (parsed !== undefined || has(object, key))) keep(member, parsed, output);
}

function visitOther(node: ObjectNode, key: string, object: Fields, output: Fields, run: Run): void {
  const { props, rest, keyCheck } = node;
  const { parsing } = run.mode;
  if (typeof key !== 'string' || !Object.hasOwn(object, key)) return;
  if (!rest) {
    if (stripsIn(node, run)) run.conversions++;
    else
      run.reject('ADDITIONAL_PROPERTY', 'a declared key', undefined, {
        declared: [...props.keys()],
      });
    return;
  }
  if (keyCheck) return keyCheck.visit(node, key, object[key], output, run);
  const parsed = run.visit(rest, object[key]);
  if (parsing) put(output, key, parsed);
}
