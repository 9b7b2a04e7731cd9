import type { Entry } from '../entry.js';
import { invalidSyntax } from '../problem.js';
import type { Assignments } from '../variables.js';
import type { ParseContext } from './context.js';
import { loadDotenv } from './packages.cjs';

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)$/s;
const IDLE = /^\s*(#|$)/;

/**
 * Reads a `.env` file. dotenv skips what it does not understand and tells no line numbers, so it
 * gets one value at a time, once that is known to be whole.
 */
export function parseDotenv(text: string, { at, report }: ParseContext): Assignments {
  const { parse } = loadDotenv();
  const assignments = new Map<string, Entry>();
  const lines = text.split('\n');
  for (let index = 0; index < lines.length; index++) {
    if (IDLE.test(lines[index])) continue;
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
    const doubt = doubtOf(written, value);
    assignments.set(variable, { origin: { ...origin, variable }, value, ...(doubt && { doubt }) });
  }
  return assignments;
}

/** The lines of a value that begins with `start`, or nothing if its quotes are not in order. */
function valueLines(start: string, lines: readonly string[], next: number): string[] | undefined {
  const opening = /^\s*(["'`])/.exec(start);
  if (!opening) return [start];
  const parts = [start];
  for (let rest = start.slice(opening[0].length); ; parts.push((rest = lines[next++]))) {
    for (const { index } of rest.matchAll(new RegExp(opening[1], 'g'))) {
      const closes = IDLE.test(rest.slice(index + 1));
      const escaped = rest[index - 1] === '\\';
      // A Windows path may end in a backslash, so that escapes nothing at the end of a first line.
      if (!escaped || (closes && parts.length === 1)) return closes ? parts : undefined;
    }
    if (next === lines.length) return undefined;
  }
}

/** What dotenv reads in one way, and a shell or its author in another. */
function doubtOf(written: string, value: string): string | undefined {
  const first = written.trimStart()[0];
  if (first === '"' && value.includes('\\"')) {
    return 'dotenv keeps the backslash before a quote. Put the value in single quotes';
  }
  if (/[‘“„]/.test(first)) return 'curly quotes would be part of the value. Use straight ones';
  if (!/["'`]/.test(first) && /^(?:[^#]*[^\s#])?#/.test(written)) {
    return '"#" may start a comment. Put the value in quotes, or a space before the comment';
  }
}
