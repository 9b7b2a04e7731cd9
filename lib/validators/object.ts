import type { Flat, Infer, InferInput, Props, Shape, Spec } from '../../types/infer.js';
import type { ObjectValidator, Validator } from '../../types/validator.js';
import { demand } from '../issues/error.js';
import { define, validatorOf } from './engine/define.js';
import { deeper } from './engine/halt.js';
import { trait, type Node, type Rule } from './engine/node.js';
import { nameWith, obeys } from './engine/rules.js';
import { nodeOf, propsOf } from './engine/spec.js';
import { isObject, read } from './engine/values.js';
import { emitObject } from './object-emit.js';
import { acceptsKey, runObject } from './object-run.js';
import { unknownNode } from './unknown.js';

/** The node of an object: its declared keys, and the validators of any other keys. */
export interface ObjectNode extends Node {
  props: ReadonlyMap<string, Node>;
  rules: readonly Rule[];
}

/** Without `rest`, only the declared keys are allowed. */
export function objectNode(
  props: ReadonlyMap<string, Node>,
  rest?: Node,
  keys?: Node,
  rules: readonly Rule[] = [],
): ObjectNode {
  const names = [...props.keys()];
  const members = [...props.values()];
  const open = rest === unknownNode && !keys;
  const restFor = (key: string): Node | undefined =>
    !keys || acceptsKey(keys, key) ? rest : undefined;
  let properties: Record<string, Validator> | undefined;

  const node: ObjectNode = {
    kind: 'object',
    name() {
      const entries = names.map((name, i) => `${name}:${members[i].name()}`);
      if (rest) entries.push(open ? '...' : `${keys?.name() ?? 'string'}:${rest.name()}`);
      return nameWith(`{${entries.join(', ')}}`, rules);
    },
    test(value, room) {
      if (!isObject(value)) return false;
      const inside = deeper(room);
      for (let i = 0; i < names.length; i++) {
        const member = read(value, names[i]);
        if (member === undefined && !trait(members[i], 'optional')) return false;
        if (!members[i].test(member, inside)) return false;
      }
      if (!open) {
        let next = 0;
        for (const key in value) {
          if (key === names[next]) next++;
          else if (!props.has(key) && Object.hasOwn(value, key)) {
            if (!restFor(key)?.test(value[key], inside)) return false;
          }
        }
      }
      return obeys(rules, value, room);
    },
    run: (value, run) => runObject(node, value, run),
    emit: (g, v) => emitObject(node, g, v),
    outlined: true,
    child: (key) => (typeof key === 'string' ? (props.get(key) ?? restFor(key)) : undefined),
    empty: () => ({}),
    view: {
      type: 'Object',
      get properties() {
        return (properties ??= Object.freeze(
          Object.fromEntries(names.map((name, i) => [name, validatorOf(members[i])])),
        ));
      },
    },
    props,
    rest,
    keys,
    rules,
  };
  return node;
}

type Loose<T, Rest> = Flat<T & Record<string, Rest>>;
type RestOf<R, T> = R extends { size: object } ? T[keyof T] : T;

function strict<P extends Props>(props: P): ObjectValidator<Shape<P, 'output'>, Shape<P, 'input'>> {
  return define(objectNode(propsOf(props)));
}

/**
 * An object with these keys, and any others. `rest` is the validator of the other values, or a
 * `map` for their keys as well.
 *
 * @example
 * const manifest = object.loose({ name: string, version: string });
 */
function loose<P extends Props, R extends Spec = Validator>(
  props: P,
  rest?: R,
): ObjectValidator<
  Loose<Shape<P, 'output'>, RestOf<R, Infer<R>> | Infer<P[keyof P]>>,
  Loose<Shape<P, 'input'>, RestOf<R, InferInput<R>> | InferInput<P[keyof P]>>
> {
  const others = rest === undefined ? unknownNode : nodeOf(rest);
  if (others.kind !== 'map') return define(objectNode(propsOf(props), others));
  demand(!others.rules?.length, 'rest with size bounds', others.name());
  return define(objectNode(propsOf(props), others.rest, others.keys));
}

/** Any object. */
const any: Validator<Record<string, unknown>> = define({
  kind: 'anyObject',
  name: () => 'object',
  test: isObject,
  empty: () => ({}),
  view: { type: 'Object' },
});

/**
 * An object with exactly these keys.
 *
 * @example
 * const point = object({ x: number, y: number });
 */
export const object: typeof strict & { loose: typeof loose; any: typeof any } = Object.assign(
  strict,
  { loose, any },
);
