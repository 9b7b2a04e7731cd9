import type { Path } from '../../types/issue.js';
import { trait, type Node } from '../engine/node.js';
import { related } from '../engine/search.js';
import { renderPath } from '../issues/render.js';
import type { Problem } from './problem.js';
import { receivers } from './shape.js';

/** A variable that the schema gives a meaning. */
export interface Variable {
  name: string;
  path: string[];
  /** The validators of its key: one for each branch that declares it. */
  nodes: Node[];
  /** `meta` chose the name. */
  chosen: boolean;
}

/** `lazy` can make validators without end, so names are derived for only so much of a schema. */
const MAX_DEPTH = 32;
const MAX_VARIABLES = 20_000;

/** `poolSize` is `POOL_SIZE`, `baseURL` is `BASE_URL`, and `api-key` is `API_KEY`. */
const shout = (key: string): string =>
  key
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '_')
    .replace(/[^\p{L}\d]/gu, '_')
    .toUpperCase();

/** The variables of a schema. That of a section comes before those of its keys. */
export function variablesOf(root: Node, prefix: string): Variable[] {
  const variables: Variable[] = [];
  const places = [{ path: [] as string[], nodes: [root], ancestors: [] as Node[] }];
  for (const { path, nodes, ancestors } of places) {
    if (path.length >= MAX_DEPTH || variables.length >= MAX_VARIABLES) break;
    const objects = receivers(nodes).filter((node) => node.props && !ancestors.includes(node));
    for (const [key, members] of declaredKeys(objects)) {
      const place = { path: [...path, key], nodes: members };
      const chosen = new Set(members.map(chosenName));
      for (const name of chosen) {
        const derived = prefix + place.path.map(shout).join('_');
        variables.push({ ...place, name: name ?? derived, chosen: name !== undefined });
      }
      places.push({ ...place, ancestors: [...ancestors, ...objects] });
    }
  }
  return variables;
}

const chosenName = (member: Node): string | undefined =>
  related([member]).find((node) => node.notes?.env)?.notes!.env;

/** The keys that input can set, each with its validators. */
function declaredKeys(objects: readonly Node[]): Map<string, Node[]> {
  const keys = new Map<string, Node[]>();
  for (const [key, member] of objects.flatMap((object) => [...object.props!])) {
    if (!trait(member, 'compute')) keys.set(key, [...(keys.get(key) ?? []), member]);
  }
  return keys;
}

const samePath = (a: Readonly<Path>, b: Readonly<Path>): boolean =>
  a.length === b.length && a.every((key, i) => key === b[i]);

export const variableAt = (variables: readonly Variable[], path: Path): Variable | undefined =>
  variables.find((variable) => samePath(variable.path, path));

/** The keys that would share a variable with another key. */
export function findConflicts(variables: readonly Variable[]): Problem[] {
  const owners = new Map<string, Path>();
  return variables.flatMap(({ name, path }): Problem[] => {
    const owner = owners.get(name) ?? path;
    owners.set(name, owner);
    if (samePath(owner, path)) return [];
    const keys = `"${renderPath(owner)}" and "${renderPath(path)}"`;
    const message = `Both ${keys} would be set by ${name}. Name another variable for one of them with meta(…, { env })`;
    const expected = 'one key for each variable';
    return [{ code: 'VARIABLE_CONFLICT', message, expected, origin: { variable: name }, path }];
  });
}
