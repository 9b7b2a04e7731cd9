import type { Problem } from '../problem.js';

/** What copying from a web page or a word processor leaves in a line, and is hard to see there. */
const DAMAGE: [sign: RegExp, advice: string][] = [
  [/^```/, 'The line is a Markdown fence: remove it'],
  [
    /[\u00A0\u2000-\u200B\u202F\u3000]/,
    'The line has a no-break or invisible space: type it again',
  ],
  [/[“”„]/, 'The line has curly quotes: use straight ones'],
];

/** Adds the likely cause to a syntax error, since its line is never quoted. */
export function withPasteDamage(problem: Problem, text: string): Problem {
  const { code, message, origin } = problem;
  if (code !== 'INVALID_SYNTAX') return problem;
  const line = text.split('\n')[origin.line! - 1];
  const advice = DAMAGE.find(([sign]) => sign.test(line))?.[1];
  return advice ? { ...problem, message: `${message}. ${advice}` } : problem;
}
