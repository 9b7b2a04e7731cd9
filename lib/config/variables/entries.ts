/* Variables for the entries of maps and the items of lists, whose names only the data can give. */
import { renderPath } from '../../issues/render.js';
import type { Origin } from '../entry.js';
import { follow, keysAt, missingItem, Place, type DeadEnd, type Naming } from '../layers/places.js';
import type { LayerStack } from '../layers/stack.js';
import type { Problem } from '../problem.js';
import { nearestName, unknownVariable } from './misspelling.js';
import { upperSnakeCase, type Variable, type VariableIndex } from './names.js';

const NAMING: Naming = { separator: '_', spellings: (key) => [upperSnakeCase(key)] };

export interface EntrySearch {
  found: Place[];
  deadEnd?: DeadEnd;
}

/** The places that a name leads to, from each variable of the schema that it starts with. */
export function findEntries(
  name: string,
  { prefix, byName }: VariableIndex,
  stack: LayerStack,
): EntrySearch {
  const starts: DeadEnd[] = [];
  if (prefix && name.startsWith(prefix)) {
    starts.push({ place: Place.at(stack, []), rest: name.slice(prefix.length) });
  }
  for (const { index } of name.matchAll(/_/g)) {
    const holder = byName.get(name.slice(0, index));
    if (holder) starts.push({ place: Place.at(stack, holder.path), rest: name.slice(index + 1) });
  }

  const search: EntrySearch = { found: [] };
  for (const { place, rest } of starts) {
    const { found, deadEnd } = follow(place, rest, NAMING, place.entryKeys);
    search.found.push(...found);
    if (!search.deadEnd || deadEnd.rest.length < search.deadEnd.rest.length)
      search.deadEnd = deadEnd;
  }
  return search;
}

export function variableOfEntry(name: string, { path, nodes, isSecret }: Place): Variable {
  return { name, path, nodes, chosen: false, secret: isSecret };
}

/** What is wrong with a variable that leads into a list or a map, and to nothing that is there. */
export function missingEntry(
  name: string,
  deadEnd: DeadEnd,
  origin: Origin,
  prefix: string,
): Problem | undefined {
  const { place, rest } = deadEnd;
  const start = name.slice(0, name.length - rest.length);
  const holder = place.parent ? start.slice(0, -1) : 'a file';
  const item = missingItem(deadEnd, holder, origin);
  // Without a prefix, a variable that starts like ours may well be another program's.
  if (item || !prefix) return item;

  if (!place.isMap && !place.isInEntry) return undefined;
  const near = nearestName(rest, namesBelow(place));
  if (!place.isMap)
    return near === undefined
      ? undefined
      : { ...unknownVariable(origin, start + near), path: place.path };
  const asJson = place.parent ? `, or as JSON in ${holder}` : '';
  return {
    code: 'UNKNOWN_ENTRY',
    message: `"${renderPath(place.path)}" has no such entry, and the name of a variable cannot spell a new key. Add the entry in a file${asJson}`,
    expected: 'an entry that exists',
    origin,
    path: place.path,
    ...(near && { suggestion: start + near }),
  };
}

/** The names of the keys at a place, and of the keys that its entries declare. */
function namesBelow(place: Place): string[] {
  const names = keysAt(place).map((key) => upperSnakeCase(String(key)));
  for (const key of place.entryKeys) {
    for (const inner of place.child(key).declaredKeys) {
      names.push(`${upperSnakeCase(String(key))}_${upperSnakeCase(inner)}`);
    }
  }
  return names;
}
