import type { Fault } from '../issues/fault.js';

/*
 * LIVR's errors for a list have one entry for each item, valid or not, so `toLIVRErrors` needs the
 * length of every list on a path. Issues are plain JSON and may have travelled, so they say it in
 * `expected`: "integer (item 2 of 5)", innermost list first.
 */
const POSITION = / \(item \d+ of (\d+)\)$/;

export function notePosition(fault: Fault, index: number, length: number): void {
  const { expected } = fault;
  fault.expected = () =>
    `${typeof expected === 'string' ? expected : expected()} (item ${index + 1} of ${length})`;
}

/** The lengths that were noted, outermost list first. */
export function notedLengths(expected: string): number[] {
  const lengths: number[] = [];
  for (let match; (match = POSITION.exec(expected)); expected = expected.slice(0, match.index)) {
    lengths.push(Number(match[1]));
  }
  return lengths;
}
