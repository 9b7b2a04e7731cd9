import type { OptionalValidator } from '../../types/validator.js';
import { define } from '../engine/define.js';
import type { Node } from '../engine/node.js';

export const unknownNode: Node = {
  kind: 'unknown',
  name: () => 'unknown',
  test: () => true,
  emit: (_, v) => v,
  optional: true,
};

/**
 * Anything, also an absent key.
 *
 * @example
 * const envelope = object({ id: string, payload: unknown });
 */
export const unknown: OptionalValidator<unknown> = /* @__PURE__ */ define(unknownNode);
