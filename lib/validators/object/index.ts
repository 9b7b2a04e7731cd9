import type {
  Flat,
  Infer,
  InferInput,
  Props,
  Shape,
  Spec,
  TestContext,
  Unexamined,
  IfGetters,
} from '../../../types/infer.js';
import type { ObjectValidator, Validator } from '../../../types/validator.js';
import { isObject } from '../../engine/data/values.js';
import { define } from '../../engine/define.js';
import { nodeOf, propsOf } from '../spec.js';
import { unknownNode } from '../unknown.js';
import { objectNode, type ObjectNode } from './node.js';

type Loose<T, Rest> = Flat<T & Record<string, Rest>>;
type RestOf<R, T> = R extends { size: object } ? T[keyof T] : T;

// A condition on `props` itself would be worked out again for each nested call.
function strict<P extends Unexamined>(
  props: P & TestContext<P>,
  ...none: IfGetters<P>
): ObjectValidator<Shape<P, 'output'>, Shape<P, 'input'>>;
function strict<P extends Props>(props: P): ObjectValidator<Shape<P, 'output'>, Shape<P, 'input'>>;
function strict(...[props]: unknown[]): unknown {
  return define(objectNode(propsOf(props as Props)));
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
  if (others.rules?.length)
    throw new TypeError(`Invalid rest ${others.name()}: it has size bounds`);
  return define(objectNode(propsOf(props), others.rest, (others as ObjectNode).keyCheck));
}

/** Any object. */
const any: Validator<Record<string, unknown>, Record<string, unknown>> = define({
  kind: 'anyObject',
  name: () => 'object',
  test: isObject,
  valueType: 'object',
  empty: () => ({}),
  view: { type: 'Object' },
});

/**
 * An object with exactly these keys. A getter may refer to the object itself.
 *
 * @example
 * const point = object({ x: number, y: number });
 * const comment = object({ text: string, get replies() { return array(comment); } });
 */
export const object: typeof strict & { loose: typeof loose; any: typeof any } = Object.assign(
  strict,
  { loose, any },
);
