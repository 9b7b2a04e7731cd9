import type { Path } from '../../types/issue.js';
import { childNodes, flatten, trait, type Node, type Tag } from '../engine/node.js';
import type { OneNode } from '../validators/one/index.js';

/** The validators that a node hands its input to. A converter's input is not what it stores. */
const delegates = (node: Node): readonly Node[] | undefined =>
  node.converts && node.source ? [node.source] : node.inner?.();

/** Every validator that may see the input of these, in any branch. */
export const receivers = (nodes: readonly Node[]): Node[] => flatten(nodes, delegates);

/** The receivers of one member. None means that the key is not declared. */
export const receiversOf = (nodes: readonly Node[], key: Path[number]): Node[] =>
  receivers(childNodes(nodes, key));

export const receiversAt = (root: Node, path: Readonly<Path>): Node[] =>
  path.reduce(receiversOf, receivers([root]));

/** The receivers that say what type a value has, unlike wrappers, unions and custom rules. */
export const judges = (nodes: readonly Node[]): Node[] =>
  receivers(nodes).filter((node) => !delegates(node) && !/^(custom|not)$/.test(node.kind));

export const takesList = (node: Node): boolean =>
  node.view?.type === 'Array' || node.kind === 'setOf';

export const takesObject = (node: Node): boolean =>
  !!node.props || node.view?.type === 'Object' || node.kind === 'mapOf';

export function takesOnlyObjects(nodes: readonly Node[]): boolean {
  const types = judges(nodes);
  return types.length > 0 && types.every(takesObject);
}

/** The literal key that tells the branches of a union apart. */
export const tagOf = (node: Node): Tag | undefined =>
  node.kind === 'one' ? (node as OneNode).tagOf() : undefined;

/** The value of a tag that a text or a value stands for. */
export function tagValue({ key, branches }: Tag, given: unknown): unknown {
  if (branches.has(given) || typeof given !== 'string') return given;
  const literals = receiversOf(receivers([...branches.values()]), key);
  const readings = literals.map((literal) => literal.fromText?.(given.trim(), {}));
  return readings.find((reading) => branches.has(reading)) ?? given;
}

/** Whether this is a required object of declared keys, so that leaving it out leaves each key out. */
export function isSection(node: Node): boolean {
  if (node.widens || trait(node, 'optional') || trait(node, 'fills')) return false;
  if (node.kind === 'one') return tagOf(node)?.others.length === 0;
  return delegates(node)?.some(isSection) ?? !!node.props?.size;
}
