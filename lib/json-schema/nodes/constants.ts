import { allDistinct } from '../../engine/data/fingerprint.js';
import type { Node } from '../../engine/node.js';
import { render } from '../../issues/render.js';
import { literalNode } from '../../validators/literal.js';
import { brief } from './name.js';

export const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** The schema `false`. */
export const neverNode = (name = 'nothing'): Node => ({
  kind: 'never',
  name: () => name,
  test: () => false,
  code: 'NOT_ALLOWED',
});

/** `enum` and `const`, which compare objects and arrays by their contents. */
export function constantsNode(values: readonly unknown[]): Node {
  if (!values.length) return neverNode();
  if (values.every(isPrimitive)) return brief(literalNode(values));
  const containers = values.filter((value) => !isPrimitive(value));
  return brief<Node>({
    kind: 'enum',
    name: () => values.map((value) => render(value)).join(' or '),
    test: (value, remainingDepth) =>
      isPrimitive(value)
        ? values.includes(value)
        : containers.some((container) => !allDistinct([container, value], remainingDepth)),
    code: 'ENUM_MISMATCH',
    allowed: Object.freeze([...values]),
    spans: true,
  });
}
