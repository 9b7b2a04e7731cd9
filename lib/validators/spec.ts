import type { Props } from '../../types/infer.js';
import type { Path } from '../../types/issue.js';
import { getterOf, isObject, isPlain, type Fields } from '../engine/data/values.js';
import { NODE, type Carrier } from '../engine/define.js';
import { visitRecursion } from '../engine/interpreter/recursion.js';
import type { Node } from '../engine/node.js';
import { render, renderPath } from '../issues/render.js';
import { withHint } from '../issues/stack.js';
import { customNode } from './custom.js';
import { deferredNode } from './deferred.js';
import { objectNode } from './object/node.js';

/** Constructors that people write for a type. As predicates they would accept nearly anything. */
const CONSTRUCTORS: Record<string, string | undefined> = {
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
  BigInt: 'bigint',
  Symbol: 'symbol',
  Date: 'date',
  Function: 'func',
  Object: 'object.any',
  Array: 'array.any',
  Map: 'mapOf(key, value)',
  Set: 'setOf(item)',
};

/** The node of anything that may stand where a validator goes. */
export function nodeOf(spec: unknown, path: Path = []): Node {
  let advice = '';
  if (typeof spec === 'function') {
    const node = (spec as Partial<Carrier>)[NODE];
    if (node) return node;
    const { name } = spec;
    const isClass =
      Object.getOwnPropertyDescriptor(spec, 'prototype')?.writable === false &&
      !Object.isFrozen(spec);
    const any = (spec as { any?: Partial<Carrier> }).any?.[NODE]?.name();
    if (any) throw new TypeError(`Invalid validator "${any}": use ${any}(...) or ${any}.any`);
    if (!isClass) return customNode(spec as (value: unknown) => unknown);
    advice = `: use ${Object.hasOwn(CONSTRUCTORS, name) ? CONSTRUCTORS[name] : `instance(${name})`}`;
    spec = name;
  } else if (isObject(spec) && isPlain(spec) && path.length < 512) {
    return objectNode(propsOf(spec as Props, path));
  }
  const place = path.length ? ` at "${renderPath(path)}"` : '';
  const error = new TypeError(`Invalid validator ${render(spec)}${place}${advice}`);
  const hint = hintFor(spec);
  throw hint ? withHint(error, hint) : error;
}

/** For what people write who come from other libraries. */
function hintFor(spec: unknown): string | undefined {
  if (typeof spec === 'boolean') return 'A validator is not called: write string, not string().';
  return Array.isArray(spec) ? 'For a list, write array(item) or tuple([a, b]).' : undefined;
}

const isSpec = (value: unknown): boolean => typeof value === 'function' || isObject(value);

/** The nodes of a plain object of validators. */
export function propsOf(props: Props, path: Path = []): Map<string, Node> {
  if (!isObject(props)) throw new TypeError(`Expected object but got ${render(props)}`);
  const symbol = Object.getOwnPropertySymbols(props).find((key) => isSpec((props as Fields)[key]));
  if (symbol) throw new TypeError(`Invalid key ${String(symbol)}: symbol keys are not validated`);
  const nodes = new Map<string, Node>();
  for (const key of Object.keys(props)) {
    nodes.set(key, (getterOf(props, key) ? nodeOfGetter : nodeAt)(props, key, path));
  }
  return nodes;
}

function nodeAt(props: Props, key: string, path: Path): Node {
  const spec = props[key];
  return (spec as Partial<Carrier> | undefined)?.[NODE] ?? nodeOf(spec, [...path, key]);
}

let isInGetter = false;

/** A plain object becomes a new node each time it is met, so only these close its cycles. */
const deferredGetters = new WeakMap<Props, Map<string, Node>>();

/**
 * A getter may refer to the validator that is being made, and then fails now and is asked again on
 * first use. So is one that another getter has made, since that could go on without end.
 */
function nodeOfGetter(props: Props, key: string, path: Path): Node {
  if (isInGetter) return deferredGetter(props, key, path);
  let spec: unknown;
  isInGetter = true;
  try {
    spec = props[key];
    return nodeOf(spec, [...path, key]);
  } catch (error) {
    // Only `undefined`, alone or in a plain object, may be a variable that is yet to be assigned.
    if (spec !== undefined && !isObject(spec)) throw error;
    return deferredGetter(props, key, path);
  } finally {
    isInGetter = false;
  }
}

function deferredGetter(props: Props, key: string, path: Path): Node {
  const nodes = deferredGetters.get(props) ?? new Map<string, Node>();
  const node = nodes.get(key) ?? deferredNode(() => nodeAt(props, key, path), visitRecursion);
  deferredGetters.set(props, nodes.set(key, node));
  return node;
}

/** The nodes of the arguments of `one` or `all`. */
export function membersOf(specs: readonly unknown[]): Node[] {
  if (specs.length < 2) throw new Error('Require at least two arguments');
  return specs.map((spec) => nodeOf(spec));
}
