import type { Issue } from '../../types/issue.js';
import type { Introspection, Validator, Visit } from '../../types/validator.js';
import type { Fault } from '../issues/fault.js';
import type { Run } from './interpreter/run.js';

/**
 * Whether a value is valid. `room` is how many more containers may be entered: a container passes
 * `deeper(room)` to its members.
 */
export type Test = (value: unknown, remainingDepth: number) => boolean;

/**
 * What a kind of validator supplies. The interpreter, the compiler and the guards know validators
 * through this alone. Only `kind`, `name` and `test` are required.
 */
export interface Node {
  kind: string;
  /** What messages call it. */
  name: () => string;
  test: Test;
  /** Reports why a value fails, and returns the parsed value. Without it: `test`, then `code`. */
  run?: (value: unknown, run: Run) => unknown;
  code?: Issue['code'];
  /** Writes the success path for the variable `v`, and returns the expression of the parsed value. */
  emit?: ((g: Emitter, v: string) => string) | undefined;
  /** Its generated code is a function of its own, written once however often it is used. */
  outlined?: boolean;

  /** The validators that apply to the same value as this one. */
  inner?: () => readonly Node[];
  /** Those of `inner` that apply to this very value, where that depends on the value. */
  select?: (value: unknown, matches: (node: Node) => boolean) => readonly Node[];
  /** It has the traits of its one inner validator, unless it states its own. */
  wraps?: boolean;
  /** It accepts a value that its inner validator does not. */
  widens?: boolean;
  /** `parse` may change the value. Its `emit` is only asked for the code that parses. */
  converts?: boolean;
  /** `parse` may have to wait for a promise. */
  waits?: boolean;
  /** The validator of its input, where that is not the stored value. */
  source?: Node;

  /** The validator of a member, or `undefined` if the key is not allowed. */
  child?: (key: unknown, member?: unknown) => Node | undefined;
  /** The validators of the declared keys of an object. */
  props?: ReadonlyMap<string, Node>;
  /** The validators of the first items of a tuple. */
  prefix?: readonly Node[];
  /** The validator of all other members, and of their keys. */
  rest?: Node | undefined;
  keys?: Node | undefined;
  /** Makes the value that a writer starts from. */
  empty?: () => object;
  /** Bounds on the value itself. */
  rules?: readonly Rule[];
  /** A change anywhere below can break it, even if the changed member is valid by itself. */
  spans?: boolean;

  /** Trait: its key may be absent. */
  readonly optional?: boolean;
  /** Trait: `parse` makes a value where its key is absent. */
  readonly fills?: boolean;
  /** Trait: `parse` derives its value from the object that holds it. */
  compute?: ((holder: never) => unknown) | false;
  /** Trait: how to word its absence, for which it is not visited. */
  readonly wording?: Pick<Fault, 'label' | 'message'>;
  /** Trait: the public properties for introspection. */
  view?: Omit<Introspection, 'toString'>;
  /** Reads text as the kind of value that it wants, or returns the text. */
  fromText?: ((text: string, words: Words) => unknown) | undefined;
  notes?: Visit['notes'];
  /** The public face of this node; `define` sets it. */
  validator?: Validator;
}

/** A bound, such as `.min(1)`. It is only asked about values of the right type. */
export interface Rule<T = never> {
  code: Issue['code'];
  /** How `walk` lists it, such as `minLength`. */
  name: string;
  limit: unknown;
  /** What it adds to the name of the validator: the subject (`with length`), then the rest. */
  subject?: string;
  text: string;
  test: (value: T, remainingDepth: number) => boolean;
  /** The same test as an expression. */
  source?: ((v: string, g: Emitter) => string) | undefined;
  /** It looks inside the members of the value. */
  spans?: boolean;
  /** It waits while members lack required keys. */
  needsComplete?: boolean;
}

/** The words that coercion reads as booleans. */
export interface Words {
  truthy?: readonly string[] | undefined;
  falsy?: readonly string[] | undefined;
}

/** What a node writes its code with. Text of a user gets into the code through `constant` alone. */
export interface Emitter {
  /** The code builds the parsed value, and does not only test. */
  readonly parsing: boolean;
  /** The expression that stands for a failure. */
  failure: string;
  /** How many functions the code has so far. */
  readonly size: number;
  /** The variable that holds the room that is left. */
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
  /** The name of a function `(value, room)` that gives the node's parsed value or `failure`. */
  outline(node: Node): string;
  /** Writes the code that enters a container: `body` runs with less room. */
  enter(body: () => void): void;
  /** Leaves all parsing of this schema to the interpreter. */
  decline(): void;
  /** Does so if anything in the schema converts: the code at hand takes parsing for copying. */
  assumeCopying(): void;
}

type Trait = 'optional' | 'fills' | 'compute' | 'wording' | 'view';

/** A trait of a node, or of what it wraps. */
export function trait<Name extends Trait>(node: Node, name: Name): Node[Name] | undefined {
  return node[name] ?? (node.wraps ? trait(node.inner!()[0], name) : undefined);
}

/** The nodes and all that they hold for the same value: every branch, or those that `pick` gives. */
export function flatten(
  nodes: Iterable<Node>,
  pick: (node: Node) => readonly Node[] | undefined = (node) => node.inner?.(),
): Node[] {
  const found = new Set(nodes);
  for (const node of found) pick(node)?.forEach((inner) => found.add(inner));
  return [...found];
}

/** A node and all that it wraps, outermost first. */
export const layersOf = (node: Node): Node[] =>
  flatten([node], (each) => (each.wraps ? each.inner!() : []));

/** The validators that some nodes have for one member. */
export function childNodes(nodes: readonly Node[], key: unknown, member?: unknown): Node[] {
  const found: Node[] = [];
  for (const node of nodes) {
    const child = node.child?.(key, member);
    if (child) found.push(child);
  }
  return found;
}

/** A node that behaves as `inner` does, but for `changes`. */
export function wrap(kind: string, inner: Node, changes: Partial<Node>): Node {
  const nodes = [inner];
  return {
    kind,
    name: inner.name,
    test: inner.test,
    run: (value, run) => run.visit(inner, value),
    emit: (g, v) => g.node(inner, v),
    inner: () => nodes,
    wraps: true,
    ...changes,
  };
}
