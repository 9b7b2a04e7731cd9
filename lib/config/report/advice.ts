import { INTEGER_TEXT } from '../../engine/bounds/numeric.js';
import type { Node, ValueType } from '../../engine/node.js';
import { isLiteral, takesList } from '../../engine/receivers.js';
import type { Entry, Origin } from '../entry.js';
import { splitList } from '../parsing/readings.js';

/** How to write a value that has the wrong type for `nodes`, where the cause is how it was written. */
export function adviceOn(entry: Entry, nodes: readonly Node[]): string | undefined {
  const { value, spelling, untyped } = entry;
  const wants = (type: ValueType): boolean => nodes.some((node) => node.valueType === type);
  if (spelling !== undefined) {
    const asText = nodes.some(
      (node) => node.valueType === 'string' || (isLiteral(node) && node.test(spelling, 1)),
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
  if (wants('number') && INTEGER_TEXT.test(value) && !Number.isSafeInteger(+value)) {
    return 'The integer is too large for a number to hold';
  }
  if (nodes.some(takesList) && !splitList(value)) return 'Write a list with quoted items as JSON';
}

/** What is wrong with the text that a value was read from, whatever the value fails. */
export function adviceOnText({ runsOn, keptQuotes }: Origin): string | undefined {
  if (runsOn) return 'The value runs on into another assignment: put each on a line of its own';
  if (keptQuotes) {
    return "The quotes are part of the value, as Docker's --env-file leaves them: remove them, or set the option unquote";
  }
}
