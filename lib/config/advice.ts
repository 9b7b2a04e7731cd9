import { INTEGER_TEXT } from '../engine/bounds/numeric.js';
import type { Node } from '../engine/node.js';
import type { Entry } from './entry.js';
import { splitList } from './readings.js';
import { takesList } from './shape.js';

/** How to write a value that has the wrong type for `nodes`, where the cause is how it was written. */
export function adviceOn(entry: Entry, nodes: readonly Node[]): string | undefined {
  const { value, spelling, untyped } = entry;
  const wants = (...kinds: string[]): boolean => nodes.some((node) => kinds.includes(node.kind));
  if (spelling !== undefined) {
    const asText = nodes.some(
      (node) => node.view?.type === 'string' || (node.kind === 'literal' && node.test(spelling, 1)),
    );
    return asText ? `Without quotes it is a ${typeof value}: put it in quotes` : undefined;
  }
  if (typeof value !== 'string') return;
  if (wants('date'))
    return 'Write a day as 2030-01-31, and a time with its zone: 2030-01-31T09:00Z';
  if (!untyped) {
    const typed = nodes.some((node) =>
      /^(number|boolean)$/.test(typeof node.fromText?.(value, {})),
    );
    return typed ? 'In quotes it is a string: remove them' : undefined;
  }
  if (wants('integer', 'number') && INTEGER_TEXT.test(value) && !Number.isSafeInteger(+value)) {
    return 'The integer is too large for a number to hold';
  }
  if (nodes.some(takesList) && !splitList(value)) return 'Write a list with quoted items as JSON';
}
