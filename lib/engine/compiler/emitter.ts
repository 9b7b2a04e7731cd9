import type { Node } from '../node.js';

/** What a node writes its code with. Text of a user gets into the code through `constant` alone. */
export interface Emitter {
  /** The code builds the parsed value, and does not only test. */
  readonly parsing: boolean;
  /** The expression that stands for a failure. */
  failure: string;
  /** How many functions the code has so far. */
  readonly size: number;
  /** The variable that holds the remaining depth. */
  remainingDepth: string;
  line(code: string): void;
  /** Fails unless the expression is true. */
  require(condition: string): void;
  /** Declares a variable and gives its name. */
  local(expression?: string): string;
  /** An expression for any value: a literal, or a reference. */
  constant(value: unknown): string;
  /** Writes the code of a node, and gives the expression of its parsed value. */
  node(node: Node, v: string): string;
  /** The same, but in place even for a node that is `outlined`. */
  inline(node: Node, v: string): string;
  /** The name of a function `(value, remainingDepth)` that gives the node's parsed value or `failure`. */
  outline(node: Node): string;
  /** Writes the code that enters a container: `body` runs one level further down. */
  enter(body: () => void): void;
  /** Leaves all parsing of this schema to the interpreter. */
  decline(): void;
  /** Does so if anything in the schema converts: the code at hand takes parsing for copying. */
  assumeCopying(): void;
}
