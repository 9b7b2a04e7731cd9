import { invalidSyntax } from '../problem.js';
import type { Assignment, Assignments } from '../variables/assignments.js';
import type { ParseContext } from './context.js';
import { ambiguityOf } from './dotenv-ambiguity.js';
import { loadDotenv } from './packages.cjs';

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)$/s;
const OPENING_QUOTE = /^\s*(["'`])/;
const BLANK_OR_COMMENT = /^\s*(#|$)/;

/**
 * Reads a `.env` file. dotenv skips what it does not understand and tells no line numbers, so it
 * gets one value at a time, once that is known to be whole.
 */
export function parseDotenv(text: string, { at, report }: ParseContext): Assignments {
  const { parse } = loadDotenv();
  const assignments = new Map<string, Assignment>();
  const lines = text.split('\n');
  for (let index = 0; index < lines.length; index++) {
    if (BLANK_OR_COMMENT.test(lines[index])) continue;
    const origin = at(index + 1);
    const [, variable, start] = ASSIGNMENT.exec(lines[index]) ?? [];
    if (variable === undefined) {
      report(invalidSyntax('.env', 'the line is not an assignment such as NAME=value', origin));
      continue;
    }
    const parts = valueLines(start, lines, index + 1);
    if (!parts) {
      const reason = 'a quote is not closed, or text follows the closing quote';
      report(invalidSyntax('.env', reason, origin));
      continue;
    }
    index += parts.length - 1;
    const written = parts.join('\n');
    const value = parse(`VALUE=${written}`, { fast: true }).VALUE;
    const quote = OPENING_QUOTE.exec(written)?.[1];
    assignments.set(variable, {
      origin: { ...origin, variable },
      text: value,
      quote,
      ambiguity: ambiguityOf(variable, written, quote),
      previous: assignments.get(variable),
    });
  }
  return assignments;
}

/** The lines of a value that begins with `start`, or nothing if its quotes are not in order. */
function valueLines(start: string, lines: readonly string[], next: number): string[] | undefined {
  const opening = OPENING_QUOTE.exec(start);
  if (!opening) return [start];
  const parts = [start];
  for (let rest = start.slice(opening[0].length); ; parts.push((rest = lines[next++]))) {
    for (const { index } of rest.matchAll(new RegExp(opening[1], 'g'))) {
      const closes = BLANK_OR_COMMENT.test(rest.slice(index + 1));
      const escaped = rest[index - 1] === '\\';
      // A Windows path may end in a backslash, so that escapes nothing at the end of a first line.
      if (!escaped || (closes && parts.length === 1)) return closes ? parts : undefined;
    }
    if (next === lines.length) return undefined;
  }
}
