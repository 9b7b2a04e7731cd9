import type {
  Derived,
  Mandatory,
  Merged,
  MergedObject,
  Omitted,
  Optional,
} from '../../types/derived.js';
import type { Infer, InferInput, Picked, Props, Shape, Spec, Typed } from '../../types/infer.js';
import type { ObjectValidator, UsableKey } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { flatten, trait, type Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { exactOptNode } from './exact-opt.js';
import { objectNode, type ObjectNode } from './object/node.js';
import { optNode } from './opt.js';
import { refinementOf } from './refine/index.js';
import { refineNode } from './refine/node.js';
import { nodeOf } from './spec.js';

type Entries = [key: string, member: Node][];

export function refuse(node: Node, reason: string): never {
  throw new TypeError(`Cannot derive from ${node.name()}: ${reason}`);
}

export const LOST_RULE =
  'its rule would be lost. Derive from the plain object, then refine the result';

/** What a validator is beneath notes that do not bear on its keys. */
function beneathNotes(node: Node): Node {
  return /^(meta|brand|lazy)$/.test(node.kind) ? beneathNotes(node.inner!()[0]) : node;
}

function objectOf(given: Node): ObjectNode {
  const node = beneathNotes(given);
  if (node.kind === 'object' && !node.rules?.length) return node as ObjectNode;
  return refuse(node, /^(refine|all)$/.test(node.kind) ? LOST_RULE : 'it is not an object(...)');
}

/** Changes an object, or each object of a union. */
function eachObject(given: Node, change: (object: ObjectNode) => Node): Node {
  const node = beneathNotes(given);
  if (node.tagOf && node.rebuild) return node.rebuild((branch) => eachObject(branch, change));
  return change(objectOf(node));
}

/** Makes an object from the entries that `change` gives. `chosen` tells whether a key was named. */
function derive<V>(
  source: Node,
  keys: readonly PropertyKey[] | undefined,
  change: (entries: Entries, chosen: (key: string) => boolean) => Entries,
): V {
  demand(keys === undefined || Array.isArray(keys), 'list of keys', keys);
  const names = keys?.map(String);
  const declared = new Set<string>();
  const derived = eachObject(source, (object) => {
    for (const key of object.props.keys()) declared.add(key);
    const entries = change([...object.props], (key) => !names || names.includes(key));
    return objectNode(new Map(entries), object.rest, object.keyCheck, [], object.strips);
  });
  for (const name of names ?? []) demand(declared.has(name), 'key', name);
  return define(derived);
}

/** An absent key stays absent, even where its validator has a default or is computed. */
export function optional(member: Node): Node {
  if (member.kind === 'opt') return member;
  return Object.assign(optNode(member), { compute: false as const });
}

function mandatory(member: Node): Node {
  if (!trait(member, 'optional')) return member;
  if (member.wraps && member.optional) return mandatory(member.inner!()[0]);
  const present = (value: unknown): boolean => value !== undefined;
  return requiring(refineNode(member, refinementOf(present, member)), member);
}

const requiring = (node: Node, { name }: Node): Node =>
  Object.assign(node, { name, optional: false, spans: false, rebuild: undefined });

/** A `map` with literal keys as the object that has those keys. Any other validator as it is. */
function withKeysDeclared(given: Node): Node {
  const map = beneathNotes(given);
  if (!map.keys || map.props?.size !== 0) return given;
  if (map.rules?.length) refuse(map, 'its bounds would be lost');
  // A rule on the keys may refuse some of the literals within it, so it is not looked into.
  const passesOn = (node: Node): boolean => !!node.tagOf || (!!node.wraps && !node.spans);
  const leaves = flatten([map.keys], (node) => (passesOn(node) ? node.inner!() : [])).filter(
    (node) => !passesOn(node),
  );
  const names = leaves.flatMap(({ view }) =>
    view?.type === 'literal'
      ? (view.values as unknown[])
      : refuse(map, 'its keys are not literals'),
  );
  const member = trait(map.rest!, 'optional') ? map.rest! : exactOptNode(map.rest!);
  return objectNode(new Map(names.map((name) => [String(name), member])));
}

type Keys<S> = UsableKey<Infer<S>>;

/**
 * An object with only these keys.
 *
 * @example
 * const login = pick(user, ['email', 'password']);
 */
export function pick<S extends Spec, K extends Keys<S>>(
  spec: S,
  keys: readonly K[],
): Derived<Infer<S>, Picked<Infer<S>, K>, Picked<InferInput<S>, K>> {
  demand(keys, 'list of keys', keys);
  return derive(nodeOf(spec), keys, (entries, chosen) => entries.filter(([key]) => chosen(key)));
}

/**
 * An object without these keys.
 *
 * @example
 * const draft = omit(post, ['id']);
 */
export function omit<S extends Spec, K extends Keys<S>>(
  spec: S,
  keys: readonly K[],
): Derived<Infer<S>, Omitted<Infer<S>, K>, Omitted<InferInput<S>, K>> {
  demand(keys, 'list of keys', keys);
  return derive(nodeOf(spec), keys, (entries, chosen) => entries.filter(([key]) => !chosen(key)));
}

/**
 * An object in which these keys, or all, are optional. It adds no defaults.
 *
 * @example
 * const update = partial(user);
 */
export function partial<S extends Spec, K extends Keys<S> = Keys<S>>(
  spec: S,
  keys?: readonly K[],
): Derived<Infer<S>, Optional<Infer<S>, K>, Optional<InferInput<S>, K>> {
  return derive(nodeOf(spec), keys, (entries, chosen) =>
    entries.map(([key, member]) => [key, chosen(key) ? optional(member) : member]),
  );
}

/**
 * An object in which these keys, or all, are required. It also takes a `map` with literal keys.
 *
 * @example
 * const verified = required(user, ['email']);
 */
export function required<S extends Spec, K extends Keys<S> = Keys<S>>(
  spec: S,
  keys?: readonly K[],
): Derived<Infer<S>, Mandatory<Infer<S>, K>, Mandatory<InferInput<S>, K>> {
  return derive(withKeysDeclared(nodeOf(spec)), keys, (entries, chosen) =>
    entries.map(([key, member]) => [key, chosen(key) ? mandatory(member) : member]),
  );
}

/**
 * An object with more keys, or with other validators for some.
 *
 * @example
 * const admin = extend(user, { rights: array(string) });
 */
export function extend<T, I, More extends Props>(
  spec: Typed<T, I> & { readonly properties: object },
  more: More,
): ObjectValidator<MergedObject<T, Shape<More, 'output'>>, MergedObject<I, Shape<More, 'input'>>>;
export function extend<S extends Spec, More extends Props | Typed>(
  spec: S,
  more: More,
): Derived<Infer<S>, Merged<Infer<S>, Infer<More>>, Merged<InferInput<S>, InferInput<More>>>;
export function extend(spec: Spec, more: Spec): unknown {
  const added = objectOf(nodeOf(more));
  return define(
    eachObject(nodeOf(spec), (base) => {
      const { rest, keyCheck } = added.rest ? added : base;
      const strips = !rest && (base.strips || added.strips);
      return objectNode(new Map([...base.props, ...added.props]), rest, keyCheck, [], strips);
    }),
  );
}
