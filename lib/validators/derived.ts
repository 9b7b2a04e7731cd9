import type { Flat, Infer, InferInput, Props, Shape, Spec, Typed } from '../../types/infer.js';
import type { ObjectValidator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { trait, type Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { objectNode, type ObjectNode } from './object/node.js';
import { optNode } from './opt.js';
import { refineNode } from './refine.js';
import { nodeOf } from './spec.js';

type Entries = [key: string, member: Node][];

export function refuse(node: Node, reason: string): never {
  throw new TypeError(`Cannot derive from ${node.name()}: ${reason}`);
}

export const LOST_RULE =
  'its rule would be lost. Derive from the plain object, then refine the result';

/** The object beneath notes that do not bear on its keys. */
function objectOf(spec: unknown): ObjectNode {
  let node = nodeOf(spec);
  while (/^(meta|brand|lazy)$/.test(node.kind)) [node] = node.inner!();
  if (node.kind === 'object' && !node.rules?.length) return node as ObjectNode;
  return refuse(node, /^(refine|all)$/.test(node.kind) ? LOST_RULE : 'it is not an object(...)');
}

/** Makes an object from the entries that `change` gives. `chosen` tells whether a key was named. */
function derive<V>(
  spec: unknown,
  keys: readonly PropertyKey[] | undefined,
  change: (entries: Entries, chosen: (key: string) => boolean) => Entries,
): V {
  const source = objectOf(spec);
  demand(keys === undefined || Array.isArray(keys), 'list of keys', keys);
  const names = keys?.map(String);
  for (const name of names ?? []) demand(source.props.has(name), 'key', name);
  const entries = change([...source.props], (key) => !names || names.includes(key));
  return define(objectNode(new Map(entries), source.rest, source.keys));
}

/** An absent key stays absent, even where its validator has a default or is computed. */
export function optional(member: Node): Node {
  if (member.kind === 'opt') return member;
  return Object.assign(optNode(member), { compute: false as const });
}

function mandatory(member: Node): Node {
  if (!trait(member, 'optional')) return member;
  if (member.kind === 'opt') return mandatory(member.inner!()[0]);
  const present = (value: unknown): boolean => value !== undefined;
  return Object.assign(refineNode(member, present), {
    name: member.name,
    optional: false,
    spans: false,
  });
}

type Keys<S> = keyof Infer<S>;
type Picked<T, K> = { [P in keyof T as P extends K ? P : never]: T[P] } & {};
type Omitted<T, K> = { [P in keyof T as P extends K ? never : P]: T[P] } & {};
type Optional<T, K> = Flat<
  Omitted<T, K> & { [P in keyof T as P extends K ? P : never]?: T[P] | undefined }
>;
type Mandatory<T, K> = Flat<
  Omitted<T, K> & { [P in keyof T as P extends K ? P : never]-?: Exclude<T[P], undefined> }
>;
type Merged<T, U> = keyof T & keyof U extends never ? Flat<T & U> : Flat<Omitted<T, keyof U> & U>;

/**
 * An object with only these keys.
 *
 * @example
 * const login = pick(user, ['email', 'password']);
 */
export function pick<S extends Spec, K extends Keys<S>>(
  spec: S,
  keys: readonly K[],
): ObjectValidator<Picked<Infer<S>, K>, Picked<InferInput<S>, K>> {
  demand(keys, 'list of keys', keys);
  return derive(spec, keys, (entries, chosen) => entries.filter(([key]) => chosen(key)));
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
): ObjectValidator<Omitted<Infer<S>, K>, Omitted<InferInput<S>, K>> {
  demand(keys, 'list of keys', keys);
  return derive(spec, keys, (entries, chosen) => entries.filter(([key]) => !chosen(key)));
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
): ObjectValidator<Optional<Infer<S>, K>, Optional<InferInput<S>, K>> {
  return derive(spec, keys, (entries, chosen) =>
    entries.map(([key, member]) => [key, chosen(key) ? optional(member) : member]),
  );
}

/**
 * An object in which these keys, or all, are required.
 *
 * @example
 * const verified = required(user, ['email']);
 */
export function required<S extends Spec, K extends Keys<S> = Keys<S>>(
  spec: S,
  keys?: readonly K[],
): ObjectValidator<Mandatory<Infer<S>, K>, Mandatory<InferInput<S>, K>> {
  return derive(spec, keys, (entries, chosen) =>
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
  spec: Typed<T, I>,
  more: More,
): ObjectValidator<Merged<T, Shape<More, 'output'>>, Merged<I, Shape<More, 'input'>>>;
export function extend<S extends Spec, More extends Props | Typed>(
  spec: S,
  more: More,
): ObjectValidator<Merged<Infer<S>, Infer<More>>, Merged<InferInput<S>, InferInput<More>>>;
export function extend(spec: Spec, more: Spec): unknown {
  const [base, added] = [objectOf(spec), objectOf(more)];
  const { rest, keys } = added.rest ? added : base;
  return define(objectNode(new Map([...base.props, ...added.props]), rest, keys));
}
