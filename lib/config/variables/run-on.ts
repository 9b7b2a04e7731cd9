/* A shell reads `A=1 B=2` as two assignments. dotenv and Docker read it as one. */
import type { Assignment } from './assignments.js';
import { usualName } from './double-underscore.js';
import { carriesSecret, type VariableIndex } from './names.js';

/** A name that stands before an `=`, after a space or a semicolon. */
const ASSIGNED_NAME = /[\s;]([A-Za-z_][\w.]*)=/g;

/** A name in capitals is that of a variable, also after a comma or with a space before its `=`. */
const ASSIGNED_CAPITALS = /[\s;,][A-Z][A-Z\d_]+[ \t]*=/;

/** The names that a shell would assign besides the first, on this line of a `.env` file. */
function furtherNames({ origin, text, quote }: Assignment): string[] {
  if (!origin.file || quote) return [];
  return Array.from(text.matchAll(ASSIGNED_NAME), (match) => match[1]);
}

/** Why a line that also assigns a variable of the schema is refused, if it does. */
export function secondAssignment(
  assignment: Assignment,
  variables: VariableIndex,
): string | undefined {
  const isKnown = (name: string): boolean =>
    variables.byName.has(name) || variables.byFileName.has(name);
  const second = furtherNames(assignment).find((name) => isKnown(usualName(name, variables)));
  if (!second) return undefined;
  return `the line also assigns ${second}. Put each assignment on a line of its own, or the value in quotes`;
}

/** `OPTS=-v level=2` is a fine value. But if it is refused, it may be for an assignment that must not be shown. */
export function mayRunOn(assignment: Assignment, variables: VariableIndex): boolean {
  const { text } = assignment;
  if (!text.includes('=')) return false;
  if (ASSIGNED_CAPITALS.test(text) || furtherNames(assignment).length) return true;
  return variables.all.some((other) => text.includes(`${other.name}=`) && carriesSecret(other));
}
