import type * as Jsonc from 'jsonc-parser';
import type { Entry, Origin } from './entry.js';
import type { FileLayer } from './options.js';
import type { Problem } from './problem.js';
import type { Assignments } from './variables/assignments.js';

export type JsonParser = Pick<typeof Jsonc, 'visit' | 'printParseErrorCode'>;

/** What a file holds. An empty file has neither, nor has an optional one that is absent. */
export interface Contents {
  data?: Entry | undefined;
  assignments?: Assignments;
}

export interface ReadContext {
  depth: number;
  report: (problem: Problem) => void;
}

/**
 * All that a load needs from its runtime. The loader imports none of it, so that a bundle for a
 * browser has no module of Node. A file that cannot be used throws a `Refusal`.
 */
export interface Platform {
  /** The parser of the JSON in variables and flags. */
  jsonParser: () => JsonParser;
  readFile: (layer: FileLayer, context: ReadContext) => Contents;
  /** Returns the text of the file that a `_FILE` variable names. */
  readValueFile: (path: string, origin: Origin) => string;
  /** Prints a message and ends the process with a failure, where there is a process. */
  exit?: (message: string) => void;
}
