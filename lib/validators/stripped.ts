import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Absence, ObjectValidator, Validator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import { flatten, type Node } from '../engine/node.js';
import { refuse } from './derived.js';
import { objectNode } from './object/node.js';
import { nodeOf } from './spec.js';

/** Whether a validator is, or may be, that of an object. */
const mayBeObject = (node: Node): boolean =>
  flatten([node], (each) => (each.isLazy ? [] : each.inner?.())).some(
    (each) => each.props || each.isLazy,
  );

function strip(node: Node): Node {
  if (!mayBeObject(node)) return node;
  if (node.rest) refuse(node, 'it takes undeclared keys');
  if (node.props) return objectNode(node.props, undefined, undefined, node.rules, true);
  return node.rebuild?.(strip) ?? refuse(node, 'use stripped on the object within it');
}

type Stripped<S> = S extends { properties: object }
  ? ObjectValidator<Infer<S>, InferInput<S>>
  : Validator<Infer<S>, InferInput<S>> & Absence<S>;

/**
 * `parse` drops the undeclared keys of this one object, or of each object of a union. Objects
 * within it stay strict.
 *
 * @example
 * const event = stripped({ id: string, user: { name: string } });
 */
export function stripped<S extends Spec>(spec: S): Stripped<S> {
  const node = nodeOf(spec);
  if (!mayBeObject(node)) refuse(node, 'it is not an object(...)');
  return define(strip(node));
}
