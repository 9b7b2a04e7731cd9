import { isObject, isPlain, type Fields } from '../../engine/data/values.js';
import type { Origin } from '../entry.js';

/** A variable as `env` or a `.env` file has it. */
export interface Assignment {
  origin: Origin;
  text: string;
  /** A value that is not text, as a worker's `env` has. `text` spells it, if it is a primitive. */
  value?: unknown;
  /** The quote that enclosed the text. */
  quote?: string | undefined;
  /** Why the text could be misread, and how to write it instead. */
  ambiguity?: string | undefined;
  /** The assignment of the same name that this one replaces, in the same file. */
  previous?: Assignment | undefined;
}

export type Assignments = ReadonlyMap<string, Assignment>;

/** A blank variable is unset, but spaces in quotes are meant. */
export function isSet(assignment: Assignment | undefined): assignment is Assignment {
  if (!assignment) return false;
  if (assignment.value !== undefined) return true;
  return (assignment.quote ? assignment.text : assignment.text.trim()) !== '';
}

/** Whether a value is a service that the platform provides, such as a database, and not data. */
export function isBinding(value: unknown): boolean {
  if (Object(value) !== value || Array.isArray(value)) return false;
  if (!isObject(value) || !isPlain(value)) return true;
  return Object.values(value).some((member) => typeof member === 'function');
}

export function assignmentsOf(env: object, unquote: boolean): Assignments {
  const assignments = new Map<string, Assignment>();
  for (const [variable, value = ''] of Object.entries<unknown>(env as Fields)) {
    assignments.set(variable, assignmentOf({ variable }, value, unquote));
  }
  return assignments;
}

function assignmentOf(origin: Origin, value: unknown, unquote: boolean): Assignment {
  if (Object(value) === value) return { origin, text: '', value };
  const text = String(value);
  if (typeof value !== 'string') return { origin, text, value };
  const trimmed = text.trim();
  if (!isQuoted(trimmed)) return { origin, text };
  if (!unquote) return { origin: { ...origin, keptQuotes: true }, text };
  return { origin, text: trimmed.slice(1, -1), quote: trimmed[0] };
}

/** Whether one pair of quotes encloses all of a text. `"a", "b"` has two. */
function isQuoted(text: string): boolean {
  const [quote] = text;
  if (text.length < 2 || (quote !== '"' && quote !== "'") || !text.endsWith(quote)) return false;
  const inside = text.slice(1, -1);
  return /^[[{]/.test(inside) || !new RegExp(`${quote}[\\s,]+${quote}`).test(inside);
}
