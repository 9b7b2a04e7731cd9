import type { Rule } from '../bounds/rule.js';
import type { Node, Words } from '../node.js';

/** How the code at hand parses. A node has one function for each way in which it is used. */
export interface Manner {
  /** Read text as the value that is wanted. */
  readonly coerce: Words | undefined;
  /** Drop undeclared keys. */
  readonly strip: boolean;
  /** Another validator will parse the result again, and may ask whether anything was converted. */
  readonly chained: boolean;
}

/** What a node writes its code with. Text of a user gets into the code through `constant` alone. */
export interface Emitter {
  /** The code builds the parsed value, and does not only test. */
  readonly parsing: boolean;
  readonly manner: Manner;
  /** The code parses, and something in the schema or its options may convert a value. */
  readonly converts: boolean;
  /** The expression that stands for a failure. */
  readonly failure: string;
  /** How many functions the code has so far. */
  readonly size: number;
  /** The variable that holds the remaining depth. */
  readonly remainingDepth: string;
  line(code: string): void;
  /** Fails unless the expression is true. */
  require(condition: string): void;
  /** Fails unless a test passes. With `input`, the call is logged as `invoke` logs one. */
  requireTest(test: Rule['test'], v: string, input?: string | false): void;
  /** Declares a variable and gives its name. */
  local(expression?: string): string;
  /** An expression for any value: a literal, or a reference. */
  constant(value: unknown): string;
  /** Writes the code of a node, and gives the expression of its parsed value. */
  node(node: Node, v: string): string;
  /** The same, but in place even for a node that is `outlined`. */
  inline(node: Node, v: string): string;
  /** The name of a function that gives the node's parsed value or `failure`. */
  outline(node: Node): string;
  /** The arguments of that function for a value. */
  argumentsFor(v: string): string;
  /** An expression that calls that function. It must fail exactly where the interpreter does. */
  attempt(node: Node, v: string): string;
  /** An expression for whether a node accepts a value as it is. */
  test(node: Node, v: string): string;
  /** Writes a call as `Run.call` makes it, and gives the variable with its result. */
  call(fn: (argument: never) => unknown, argument: string, input: string): string;
  /** The same for `Run.invoke`. */
  invoke(fn: (argument: never) => unknown, argument: string, input: string): string;
  /** Writes the code that enters a container: `body` runs one level further down. */
  enter(body: () => void): void;
  /** Writes code in another manner. */
  within<T>(changes: Partial<Manner>, body: () => T): T;
  /** Notes that the code has converted a value, where `chained` code counts that. */
  converted(): void;
  /** The expression of that count. */
  readonly conversions: string;
  /** Leaves all parsing of this schema to the interpreter. */
  decline(): void;
}
