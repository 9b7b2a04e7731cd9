import type { Path } from '../../../types/issue.js';
import { holdsSecret } from '../../engine/masking.js';
import type { Node } from '../../engine/node.js';
import { receivers, takesList } from '../../engine/receivers.js';
import { related } from '../../engine/search.js';
import { renderPath } from '../../issues/render.js';
import type { Problem } from '../problem.js';
import { declaredKeys, marksSecret } from '../shape.js';

/** A variable that the schema gives a meaning. */
export interface Variable {
  name: string;
  path: Path;
  /** The validators of its key: one for each branch that declares it. */
  nodes: Node[];
  /** `meta` chose the name. */
  chosen: boolean;
  /** `meta` lists it after another name, and it counts only if no earlier one is set. */
  isFallback?: boolean;
  /** Its key is a secret, or lies within one. */
  secret: boolean;
}

/** `lazy` can make validators without end, so names are derived for only so much of a schema. */
const MAX_DEPTH = 32;
const MAX_VARIABLES = 20_000;

/** `poolSize` is `POOL_SIZE`, `baseURL` is `BASE_URL`, and `api-key` is `API_KEY`. */
export const upperSnakeCase = (key: string): string =>
  key
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '_')
    .replace(/[^\p{L}\d]/gu, '_')
    .toUpperCase();

/** The variables of a schema. That of a section comes before those of its keys. */
export function variablesOf(root: Node, prefix: string): Variable[] {
  const variables: Variable[] = [];
  const places = [
    { path: [] as string[], nodes: [root], secret: marksSecret([root]), ancestors: [] as Node[] },
  ];
  for (const { path, nodes, secret, ancestors } of places) {
    if (path.length >= MAX_DEPTH || variables.length >= MAX_VARIABLES) break;
    const objects = receivers(nodes).filter((node) => node.props && !ancestors.includes(node));
    for (const [key, members] of declaredKeys(objects)) {
      const place = {
        path: [...path, key],
        nodes: members,
        secret: secret || marksSecret(members),
      };
      const derived = prefix + place.path.map(upperSnakeCase).join('_');
      const lists = members.map(chosenNames);
      for (const name of new Set(
        lists.flatMap<string | undefined>((names) => names ?? [undefined]),
      )) {
        const isFallback = !lists.some((names) => names?.[0] === name);
        variables.push({ ...place, name: name ?? derived, chosen: name !== undefined, isFallback });
      }
      places.push({ ...place, ancestors: [...ancestors, ...objects] });
    }
  }
  return variables;
}

function chosenNames(member: Node): readonly string[] | undefined {
  const names = related([member]).find((node) => node.notes?.env)?.notes!.env;
  return typeof names === 'string' ? [names] : names;
}

/** Whether the text of a variable has a secret in it. */
export const carriesSecret = ({ secret, nodes }: Variable): boolean =>
  secret || nodes.some(holdsSecret);

export const FILE_SUFFIX = '_FILE';

/** Whether the variable has a twin with `_FILE` after its name, which names a file with the value. */
export function allowsFile({ nodes, secret }: Variable): boolean {
  const noted = related(nodes).find((node) => node.notes?.envFile !== undefined);
  if (noted) return !!noted.notes!.envFile;
  const holdsOnlySecrets = (node: Node): boolean =>
    !!node.rest && (takesList(node) || !node.props?.size) && marksSecret([node.rest]);
  return secret || receivers(nodes).some(holdsOnlySecrets);
}

/** The variables of a schema by name. A key such as `passwordFile` keeps its name from a twin. */
export interface VariableIndex {
  all: readonly Variable[];
  prefix: string;
  byName: ReadonlyMap<string, Variable>;
  byFileName: ReadonlyMap<string, Variable>;
}

export function indexVariables(all: readonly Variable[], prefix: string): VariableIndex {
  const byName = new Map(all.map((variable) => [variable.name, variable]));
  const byFileName = new Map<string, Variable>();
  for (const variable of all) {
    const name = variable.name + FILE_SUFFIX;
    if (!byName.has(name) && allowsFile(variable)) byFileName.set(name, variable);
  }
  return { all, prefix, byName, byFileName };
}

const samePath = (a: Readonly<Path>, b: Readonly<Path>): boolean =>
  a.length === b.length && a.every((key, i) => key === b[i]);

/** The names that can set a key, in the order in which they are tried. */
export function namesAt(variables: readonly Variable[], path: Path): string[] {
  return variables
    .filter((variable) => samePath(variable.path, path))
    .filter(({ isFallback }, index) => !index || isFallback)
    .map(({ name }) => name);
}

/** The keys that would share a variable with another key. Any number of keys may fall back on one. */
export function findConflicts(variables: readonly Variable[]): Problem[] {
  const owners = new Map<string, Path>();
  return variables.flatMap(({ name, path, isFallback }): Problem[] => {
    if (isFallback) return [];
    const owner = owners.get(name) ?? path;
    owners.set(name, owner);
    if (samePath(owner, path)) return [];
    const keys = `"${renderPath(owner)}" and "${renderPath(path)}"`;
    const message = `Both ${keys} would be set by ${name}. Name another variable for one of them with meta(…, { env })`;
    const expected = 'one key for each variable';
    return [{ code: 'VARIABLE_CONFLICT', message, expected, origin: { variable: name }, path }];
  });
}
