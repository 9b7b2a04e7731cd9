import { isObject, read, type Fields } from '../../engine/data/values.js';
import type { Outcome, Run } from '../../engine/interpreter/run.js';
import { layersOf, trait, type Node, type Tag } from '../../engine/node.js';
import type { Fault } from '../../issues/fault.js';
import { literalNode } from '../literal.js';
import { objectNode } from '../object/node.js';
import { unknownNode } from '../unknown.js';
import { core } from './tag.js';

/**
 * A key that tells which branch a value was meant for. Unlike a `Tag` it decides no verdict, so it
 * may be optional or have a default, and a branch may be a union itself.
 */
export type Intent = Pick<Tag, 'key' | 'branches'>;

/** The objects that a branch consists of, or nothing if it is neither one nor a union of some. */
function objectsOf(branch: Node, seen = new Set<Node>()): Node[] {
  const node = core(branch);
  if (!node || seen.has(node)) return [];
  seen.add(node);
  if (node.props?.size) return [node];
  return node.tagOf ? node.inner!().flatMap((member) => objectsOf(member, seen)) : [];
}

/** The literal values that an object has for a key. */
function literalsAt(object: Node, key: string): readonly unknown[] | undefined {
  const member = object.props!.get(key);
  const view = member && trait(member, 'view');
  if (view?.type !== 'literal') return undefined;
  const changes = layersOf(member!).some((layer) => layer.widens || layer.converts);
  if (changes && !trait(member!, 'optional') && !trait(member!, 'fills')) return undefined;
  return (view.values as unknown[]).filter((value) => value !== undefined);
}

function branchesBy(key: string, members: readonly Node[]): Intent['branches'] | undefined {
  const branches = new Map<unknown, Node>();
  for (const member of members) {
    for (const object of objectsOf(member)) {
      const values = literalsAt(object, key);
      if (!values || values.some((value) => (branches.get(value) ?? member) !== member))
        return undefined;
      for (const value of values) branches.set(value, member);
    }
  }
  return new Set(branches.values()).size > 1 ? branches : undefined;
}

export function findIntent(members: readonly Node[], tag: Tag | undefined): Intent | undefined {
  const [first] = members.flatMap((member) => objectsOf(member));
  for (const key of tag ? [tag.key] : (first?.props!.keys() ?? [])) {
    const branches = branchesBy(key, members);
    if (branches) return { key, branches };
  }
  return tag;
}

/** Reports a value that no branch takes: within the branch that it was meant for, if that can be told. */
export function reportNoMatch(
  union: Node,
  intent: Intent | undefined,
  outcomes: ReadonlyMap<Node, Outcome>,
  value: unknown,
  run: Run,
): unknown {
  if (intent && isObject(value)) {
    const meant = outcomesMeant(intent, outcomes, value, run.path.length);
    if (meant.length === 1) return run.accept(meant[0]);
    if (!meant.length) return reportUnknownTag(intent, value, run);
  }
  const branches = [...outcomes.values()].map(({ faults }) => faults);
  return run.reject('NO_MATCH', union.name, value, {
    branches,
    ...brokenBound(branches, run.path.length),
  });
}

/** That of the branch which the tag names, or else those that found no fault with the tag. */
function outcomesMeant(
  { key, branches }: Intent,
  outcomes: ReadonlyMap<Node, Outcome>,
  value: Fields,
  depth: number,
): Outcome[] {
  const named = outcomes.get(branches.get(read(value, key))!);
  if (named) return [named];
  const tried = [...new Set(branches.values())].flatMap((branch) => outcomes.get(branch) ?? []);
  return tried.filter(({ faults }) => !faults.some(({ path }) => path[depth] === key));
}

function reportUnknownTag({ key, branches }: Intent, value: Fields, run: Run): unknown {
  const tags = objectNode(new Map([[key, literalNode([...branches.keys()])]]), unknownNode);
  return run.visitAs({ parsing: false, lenient: false, focus: undefined }, tags, value);
}

/** In `one(literal(''), string.length.min(8, 'Too short'))`, that message is the one to show. */
function brokenBound(branches: Fault[][], depth: number): Pick<Fault, 'bound' | 'message'> {
  const broken = branches.flatMap(
    (faults) => faults.find(({ bound, path }) => bound && path.length === depth)?.bound ?? [],
  );
  const message = (broken[0] as { message?: Fault['message'] } | undefined)?.message;
  // Where several branches take the type, no one bound says what is wanted.
  return { message, bound: broken.length === 1 ? broken[0] : undefined };
}
