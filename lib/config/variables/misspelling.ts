import { clip } from '../../issues/render.js';
import { suggest } from '../../issues/suggest.js';
import type { Origin } from '../entry.js';
import type { Problem } from '../problem.js';
import type { VariableIndex } from './names.js';

/** The problem of a variable that has the prefix and is nearly a known one. */
export function misspeltVariable(
  given: string,
  origin: Origin,
  { prefix, byName, byFileName }: VariableIndex,
): Problem | undefined {
  const hasPrefix = (name: string): boolean => name.toUpperCase().startsWith(prefix.toUpperCase());
  if (!prefix || !hasPrefix(given)) return undefined;
  // Names are compared without the prefix, which would make any two short ones look alike.
  const stemOf = (name: string): string => (hasPrefix(name) ? name.slice(prefix.length) : name);
  const known = new Map([...byName, ...byFileName]);
  const names = new Map([...known.keys()].map((name) => [stemOf(name), name]));
  const near = nearestName(stemOf(given), names.keys());
  if (near === undefined) return undefined;
  const suggestion = names.get(near)!;
  return { ...unknownVariable(origin, suggestion), path: known.get(suggestion)!.path };
}

/** The known name that `name` is most likely a misspelling of, if one is near. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const near = [...known].filter((other) => suggest(name, [other]) && isSlip(name, other));
  return suggest(name, near);
}

/** Only the words that differ count. The others would make `DB_PORT` look like `DB_HOST`. */
function isSlip(name: string, known: string): boolean {
  const given = name.toUpperCase().split('_');
  const meant = known.toUpperCase().split('_');
  while (given.length && given[0] === meant[0]) {
    given.shift();
    meant.shift();
  }
  while (given.length && given.at(-1) === meant.at(-1)) {
    given.pop();
    meant.pop();
  }
  const word = given.join('_');
  // `suggest` allows no edit in a word under three letters, but within a name one is a slip.
  const padding = '___'.slice(word.length);
  return suggest(word + padding, [meant.join('_') + padding]) !== undefined;
}

export const unknownVariable = (origin: Origin, suggestion: string): Problem => ({
  code: 'UNKNOWN_VARIABLE',
  message: `Unknown variable "${clip(origin.variable!)}"`,
  expected: 'a variable of the schema',
  origin,
  suggestion,
});
