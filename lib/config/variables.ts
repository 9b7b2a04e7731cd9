import { clip, renderPath } from '../issues/render.js';
import { suggest } from '../issues/suggest.js';
import { ambiguous } from './doubts.js';
import type { Entry } from './entry.js';
import { parseJson } from './files/json.js';
import { Refusal, type Problem } from './problem.js';
import { judges, takesList, takesObject, takesOnlyObjects } from './shape.js';
import type { Variable } from './variable-names.js';

/** Variables by name, from `env` or from a `.env` file. The value of each is its text. */
export type Assignments = ReadonlyMap<string, Entry>;

export interface VariableContext {
  variables: readonly Variable[];
  prefix: string;
  depth: number;
  report: (problem: Problem) => void;
}

/** Shells and systems set these, and a section such as `mail` or `user` is not what they mean. */
const AMBIENT =
  /^(CI|DEBUG|DISPLAY|EDITOR|HOME|HOST|LANG|LANGUAGE|MAIL|NODE|OS|PATH|SHELL|TEMP|TERM|TMP|USER)$/;

export const assignmentsOf = (env: Readonly<Record<string, string | undefined>>): Assignments =>
  new Map(
    Object.entries(env).map(([variable, value = '']) => [
      variable,
      { origin: { variable }, value },
    ]),
  );

const textOf = (entry: Entry | undefined): string => ((entry?.value ?? '') as string).trim();

/** One layer for each variable that is set, in the order in which they apply. */
export function variableLayers(assignments: Assignments, context: VariableContext): Entry[] {
  if (context.prefix) reportMisspelt(assignments, context);
  return context.variables.flatMap((variable) => {
    const assigned = assignments.get(variable.name);
    if (assigned?.doubt) context.report(ambiguous(variable.path, assigned.doubt, assigned));
    const entry = textOf(assigned) && !assigned!.doubt && entryOf(assigned!, variable, context);
    if (!entry) return [];
    return variable.path.reduceRight<Entry>(
      (member, key) => ({ origin: entry.origin, members: new Map([[key, member]]) }),
      entry,
    );
  });
}

/** JSON is read now, so that it merges with other layers. Other text waits for its validator. */
function entryOf(assigned: Entry, variable: Variable, context: VariableContext): Entry | undefined {
  const text = textOf(assigned);
  const untyped = { ...assigned, untyped: true };
  const nodes = judges(variable.nodes);
  const announced =
    (text[0] === '{' && nodes.some(takesObject)) || (text[0] === '[' && nodes.some(takesList));
  if (!announced && (!takesOnlyObjects(nodes) || text === 'null')) return untyped;
  if (!announced && !variable.chosen && AMBIENT.test(variable.name)) return undefined;

  const { path } = variable;
  const { origin } = assigned;
  const report = (problem: Problem): void =>
    context.report({ ...problem, path: problem.path ?? path });
  try {
    return parseJson(text, { at: () => origin, path, depth: context.depth, report });
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    if (!nodes.every((node) => takesObject(node) || takesList(node))) return untyped;
    const message = `Expected property "${renderPath(path)}" to be written as JSON. ${thrown.message}`;
    report({ ...thrown.problem, message, obscures: true });
  }
}

/** Names are compared without the prefix, which would make any two short ones look alike. */
function reportMisspelt(assignments: Assignments, context: VariableContext): void {
  const { variables, prefix, report } = context;
  const hasPrefix = (name: string): boolean => name.toUpperCase().startsWith(prefix.toUpperCase());
  const stem = (name: string): string => (hasPrefix(name) ? name.slice(prefix.length) : name);
  const names = new Set(variables.map(({ name }) => name));
  const stems = new Map(variables.map((variable) => [stem(variable.name), variable]));
  for (const [name, assigned] of assignments) {
    if (names.has(name) || !hasPrefix(name) || !textOf(assigned)) continue;
    const near = suggest(stem(name), stems.keys());
    if (near === undefined) continue;
    const { name: suggestion, path } = stems.get(near)!;
    report({
      code: 'UNKNOWN_VARIABLE',
      message: `Unknown variable "${clip(name)}"`,
      expected: 'a variable of the schema',
      origin: assigned.origin,
      path,
      suggestion,
    });
  }
}
