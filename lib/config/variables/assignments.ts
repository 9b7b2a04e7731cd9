import type { Origin } from '../entry.js';

/** A variable as `env` or a `.env` file has it. */
export interface Assignment {
  origin: Origin;
  text: string;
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
  return (assignment.quote ? assignment.text : assignment.text.trim()) !== '';
}

export function assignmentsOf(
  env: Readonly<Record<string, string | undefined>>,
  unquote: boolean,
): Assignments {
  const assignments = new Map<string, Assignment>();
  for (const [variable, text = ''] of Object.entries(env)) {
    const trimmed = text.trim();
    if (!isQuoted(trimmed)) assignments.set(variable, { origin: { variable }, text });
    else if (!unquote) assignments.set(variable, { origin: { variable, keptQuotes: true }, text });
    else
      assignments.set(variable, {
        origin: { variable },
        text: trimmed.slice(1, -1),
        quote: trimmed[0],
      });
  }
  return assignments;
}

/** Whether one pair of quotes encloses all of a text. `"a", "b"` has two. */
function isQuoted(text: string): boolean {
  const [quote] = text;
  if (text.length < 2 || (quote !== '"' && quote !== "'") || !text.endsWith(quote)) return false;
  const inside = text.slice(1, -1);
  return /^[[{]/.test(inside) || !new RegExp(`${quote}[\\s,]+${quote}`).test(inside);
}
