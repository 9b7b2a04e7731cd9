import type { Path } from '../../../types/issue.js';
import { copy } from '../../engine/data/copy.js';
import type { Node } from '../../engine/node.js';
import { leaves } from '../../engine/receivers.js';
import type { Entry, Origin } from '../entry.js';
import { entryOfData } from '../layers/data.js';
import { Place, sharedName } from '../layers/places.js';
import type { LayerStack } from '../layers/stack.js';
import { entryOfProblem, entryOfText, mustBeJson, startsAsJson } from '../layers/text.js';
import { ambiguousValue, problemOf } from '../problem.js';
import { acceptsInput, isObjectOfKeys } from '../shape.js';
import { isBinding, isSet, type Assignment, type Assignments } from './assignments.js';
import { withUsualNames } from './double-underscore.js';
import { findEntries, missingEntry, variableOfEntry } from './entries.js';
import type { Expander } from './expander.js';
import { misspeltVariable } from './misspelling.js';
import {
  allowsFile,
  carriesSecret,
  FILE_SUFFIX,
  type Variable,
  type VariableIndex,
} from './names.js';
import { mayRunOn, secondAssignment } from './run-on.js';
import { hasLinkTwin, isLinkAddress, isServiceLink } from './service-links.js';

export interface VariableContext {
  stack: LayerStack;
  variables: VariableIndex;
  allowUnknownVariables: boolean;
  expander: Expander | undefined;
}

/** Shells and systems set these, and a section such as `mail` or `user` is not what they mean. */
const AMBIENT =
  /^(CI|DEBUG|DISPLAY|EDITOR|HOME|HOST|LANG|LANGUAGE|MAIL|NODE|OS|PATH|SHELL|TEMP|TERM|TMP|USER)$/;

/** Adds a layer for each variable that is set. That of a section goes before those of its keys. */
export function applyVariables(given: Assignments, context: VariableContext): void {
  const { stack, variables } = context;
  const isEntry = (name: string): boolean => findEntries(name, variables, stack).found.length > 0;
  const assignments = withUsualNames(given, variables, isEntry);
  const others = [...assignments].filter(
    ([name, assignment]) =>
      isSet(assignment) &&
      !isBinding(assignment.value) &&
      !variables.byName.has(name) &&
      !variables.byFileName.has(name) &&
      !isServiceLink(name, assignment.text),
  );
  const reportedBefore = stack.problems.length;
  /** The paths that a variable has set. The names of one key share their `path`. */
  const done = new Set<Path>();
  for (const variable of variables.all) {
    if (variable.isFallback && done.has(variable.path)) continue;
    const fileName = variable.name + FILE_SUFFIX;
    const file = variables.byFileName.has(fileName) ? assignments.get(fileName) : undefined;
    const direct = assignments.get(variable.name);
    const isOurs = direct && !isAnothersVariable(variable, direct, assignments);
    if (apply(variable, isOurs ? direct : undefined, file, context)) done.add(variable.path);
  }
  const reportedForKnown = stack.problems.splice(reportedBefore);

  // The name of an entry is shorter than those of its keys. Equal ones keep their order.
  const depthOf = (name: string): number => name.replace(/_FILE$/, '').split('_').length;
  const unmatched = new Set<string>();
  for (const [name] of [...others].sort(([a], [b]) => depthOf(a) - depthOf(b))) {
    if (!applyToEntry(name, assignments, context)) unmatched.add(name);
  }
  for (const [name, { origin }] of others) {
    if (unmatched.has(name) && !context.allowUnknownVariables) reportUnknown(name, origin, context);
  }
  // A misspelt name is the likelier cause of other problems, so it is listed first.
  for (const problem of reportedForKnown) stack.report(problem);
}

/** Gives `false` if the variable names no entry of a map or item of a list. */
function applyToEntry(name: string, assignments: Assignments, context: VariableContext): boolean {
  const { stack, variables } = context;
  const assignment = assignments.get(name)!;
  const { found } = findEntries(name, variables, stack);
  if (found.length > 1) stack.report(sharedName(name, found, assignment.origin));
  else if (found.length) apply(variableOfEntry(name, found[0]), assignment, undefined, context);
  if (found.length || !name.endsWith(FILE_SUFFIX)) return found.length > 0;

  const twin = name.slice(0, -FILE_SUFFIX.length);
  const places = findEntries(twin, variables, stack).found;
  const variable = places.length ? variableOfEntry(twin, places[0]) : undefined;
  if (!variable || !allowsFile(variable)) return false;
  if (places.length > 1) stack.report(sharedName(name, places, assignment.origin));
  else apply(variable, assignments.get(twin), assignment, context);
  return true;
}

/** Sets a key from its variable, or from the file that the twin of that names. Returns whether it did. */
function apply(
  variable: Variable,
  direct: Assignment | undefined,
  file: Assignment | undefined,
  context: VariableContext,
): boolean {
  const { stack, expander } = context;
  const { name, path } = variable;
  if (expander && carriesSecret(variable)) expander.secretNames.add(name);
  const assignment = isSet(file) ? file : direct;
  if (!assignment) return false;
  const { origin } = assignment;
  if (isSet(file) && isSet(direct)) {
    const message = `Both ${name} and ${name}${FILE_SUFFIX} are set: remove one`;
    const expected = 'one variable for each key';
    stack.report({
      code: 'VARIABLE_CONFLICT',
      message,
      expected,
      origin,
      path,
      obscures: true,
    });
    return false;
  }
  const ambiguity = assignment.ambiguity ?? secondAssignment(assignment, context.variables);
  if (ambiguity) stack.report(ambiguousValue(path, ambiguity, origin));
  if (ambiguity || !isSet(assignment)) return false;

  const entry = entryOf(variable, assignment, assignment === file, context);
  if (entry) Place.at(stack, path).set(entry);
  return !!entry;
}

function entryOf(
  variable: Variable,
  assignment: Assignment,
  namesFile: boolean,
  context: VariableContext,
): Entry | undefined {
  const { stack, expander } = context;
  try {
    const expanded = expander?.expand(assignment) ?? assignment;
    if (!isSet(expanded)) return undefined;
    const { text, origin } = expanded;
    if (namesFile) {
      const contents = stack.platform.readValueFile(text, origin);
      return entryOfText(contents, { ...origin, keptQuotes: false }, variable, stack);
    }
    const { value } = assignment;
    if (isBinding(value)) return { origin, value };
    if (value !== undefined) return entryOfData(copy(value), origin, stack.depth);
    if (carriesSecret(variable)) expander?.markSecret(origin);
    const runsOn = mayRunOn(assignment, context.variables);
    return entryOfText(text, runsOn ? { ...origin, runsOn } : origin, variable, stack);
  } catch (thrown) {
    const problem = problemOf(thrown);
    if (!namesFile) return entryOfProblem(problem, variable, stack);
    stack.report({ ...problem, path: variable.path, obscures: true });
  }
}

/** A section or a map, unlike `object.any` or `instance`. */
const takesData = (node: Node): boolean =>
  isObjectOfKeys(node) || leaves([node]).some((leaf) => leaf.keys);

/** Whether the system or the platform has set a variable that has the name of one of ours. */
function isAnothersVariable(
  { name, nodes, chosen }: Variable,
  { origin, text, value }: Assignment,
  assignments: Assignments,
): boolean {
  // A worker's binding `DB` is not meant for the section `db`.
  if (isBinding(value)) return !chosen && nodes.every(takesData);
  if (!origin.file && isLinkAddress(name, text)) {
    if (!chosen && hasLinkTwin(name, text, assignments)) return true;
    return !nodes.some((node) => acceptsInput(node, text));
  }
  if (value !== undefined) return false;
  return !chosen && AMBIENT.test(name) && mustBeJson(text, nodes) && !startsAsJson(text, nodes);
}

function reportUnknown(name: string, origin: Origin, { stack, variables }: VariableContext): void {
  const { deadEnd } = findEntries(name, variables, stack);
  const missing = deadEnd && missingEntry(name, deadEnd, origin, variables.prefix);
  const misspelt = misspeltVariable(name, origin, variables);
  // `HOSTS_2` is near to `HOSTS`, but it is an item that is meant.
  const isBelow = !!misspelt && name.startsWith(`${misspelt.suggestion}_`);
  const problem = isBelow ? (missing ?? misspelt) : (misspelt ?? missing);
  if (problem) stack.report(problem);
}
