/* nconf, .NET and pydantic write two underscores between the keys of a path: `APP__DB__PORT`. */
import { isSet, type Assignment, type Assignments } from './assignments.js';
import { FILE_SUFFIX, upperSnakeCase, type VariableIndex } from './names.js';

/** `K8S` stays as it is, since only a change of case shows where a word starts. */
const inCapitals = (key: string): string => (/\p{Ll}/u.test(key) ? upperSnakeCase(key) : key);

/** The name with single underscores that a name stands for. Any other is returned as it is. */
export function usualName(name: string, variables: VariableIndex): string {
  const { prefix, byName, byFileName } = variables;
  // After a prefix, the spelling starts there. `APP_DB__PORT` mixes the two, and is reported as a slip.
  const start = prefix && `${prefix.replace(/_+$/, '')}__`;
  if (!name.startsWith(prefix) || !name.startsWith(start) || !name.includes('__')) return name;
  if (byName.has(name) || byFileName.has(name)) return name;
  const path = prefix ? name.slice(prefix.length).replace(/^__?/, '') : name;
  const keys = path.split('__');
  if (keys.includes('')) return name;
  const usual = prefix + keys.map(inCapitals).join('_');
  // A name that `meta` chose has one spelling.
  return (byName.get(usual) ?? byFileName.get(usual))?.chosen ? name : usual;
}

/**
 * The assignments under their usual names. Where that name is set too, it wins. `isEntry` tells a
 * name whose double underscore is part of a key in the data.
 */
export function withUsualNames(
  assignments: Assignments,
  variables: VariableIndex,
  isEntry: (name: string) => boolean,
): Assignments {
  /** A variable and its `_FILE` twin set the same key. */
  const keyOf = (name: string): string =>
    variables.byFileName.has(name) ? name.slice(0, -FILE_SUFFIX.length) : name;

  const result = new Map<string, Assignment>();
  const doubled: string[] = [];
  const taken = new Set<string>();
  for (const [name, assignment] of assignments) {
    if (usualName(name, variables) !== name && !isEntry(name)) doubled.push(name);
    else {
      result.set(name, assignment);
      if (isSet(assignment)) taken.add(keyOf(name));
    }
  }
  // The order of an environment is arbitrary, and must not decide between two such spellings.
  for (const name of doubled.sort()) {
    const usual = usualName(name, variables);
    if (!taken.has(keyOf(usual)) && !isSet(result.get(usual)))
      result.set(usual, assignments.get(name)!);
  }
  return result;
}
