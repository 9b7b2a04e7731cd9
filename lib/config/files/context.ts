import type { Path } from '../../../types/issue.js';
import type { Origin } from '../entry.js';
import type { Problem } from '../problem.js';

/** What the parser of a format works with. For a problem that it cannot get past, it throws. */
export interface ParseContext {
  /** The origin of a line, counted from 1. */
  at: (line: number) => Origin;
  /** Where the text belongs in the config. */
  path: Readonly<Path>;
  depth: number;
  report: (problem: Problem) => void;
}
