/*
 * What readers of config and of forms ask, to give a validator the input that it wants. A *receiver*
 * is a validator that may see a given input: in any branch, and beneath any wrapper.
 */
import { flatten, type Node } from './node.js';

/** A converter's input is not what it stores. */
export const isConverter = (node: Node): boolean => !!node.converts && !!node.source;

/** The validators that a node hands its input to. */
export const delegates = (node: Node): readonly Node[] | undefined =>
  isConverter(node) ? [node.source!] : node.inner?.();

export const receivers = (nodes: readonly Node[]): Node[] => flatten(nodes, delegates);

/** The receivers that hand their input to no other. */
export const leaves = (nodes: readonly Node[]): Node[] =>
  receivers(nodes).filter((node) => !delegates(node));

export const takesList = ({ valueType }: Node): boolean =>
  valueType === 'array' || valueType === 'set';

export const takesObject = ({ valueType }: Node): boolean =>
  valueType === 'object' || valueType === 'map';

/** It lists the values that it accepts, and so has no one type. */
export const isLiteral = (node: Node): boolean => !!node.fromText && !node.valueType && !node.inner;

/** It says what type a value has, unlike `unknown` or a custom test. */
export const isTyped = (node: Node): boolean => !!node.valueType || isLiteral(node);

/** It chooses among its inner validators by the type of the value alone. */
export const choosesByType = (node: Node): boolean => !!node.select && !node.spans;

/** It accepts `null` where its inner validator may not. */
export const addsNull = (node: Node): boolean =>
  !!node.widens && !node.optional && passesTest(node, null);

/** A custom test may throw for a type that it does not expect. */
export function passesTest(node: Node, value: unknown, remainingDepth = 1): boolean {
  try {
    return node.test(value, remainingDepth);
  } catch {
    return false;
  }
}
