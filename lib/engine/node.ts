import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Issue } from '../../types/issue.js';
import type { Introspection, Validator, Visit } from '../../types/validator.js';
import type { Hides } from '../issues/render.js';
import type { Settings } from '../issues/settings.js';
import type { Rule } from './bounds/rule.js';
import type { Emitter } from './compiler/emitter.js';
import type { AsyncParser } from './interpreter/interpret.js';
import type { Run } from './interpreter/run.js';

/** Whether a value is valid. A container passes `descend(remainingDepth)` to its members. */
export type Test = (value: unknown, remainingDepth: number) => boolean;

/**
 * What a kind of validator supplies. The rest of the library knows validators through this alone.
 * These three members are enough for a kind to work everywhere; the groups below add to that.
 */
export interface Node
  extends
    Composition,
    Members,
    Traits,
    ForInterpreter,
    ForCompiler,
    ForWriters,
    ForInput,
    ForDeriving,
    ForTools {
  kind: string;
  /** What messages call it. */
  name: () => string;
  test: Test;
}

/** Everyone asks this of a validator that is made of others for the same value. */
interface Composition {
  inner?: () => readonly Node[];
  /** It has the traits of its one inner validator, unless it states its own. */
  wraps?: boolean;
  /** It accepts a value that its inner validator does not. */
  widens?: boolean;
  /** `inner` calls a function that may make new validators without end. */
  isLazy?: boolean;
  /** The validator of its input, where that is not the stored value. */
  source?: Node;
}

/** Everyone asks this of a container. */
interface Members {
  /** The validator of a member, or `undefined` if the key is not allowed. */
  child?: (key: unknown, member?: unknown) => Node | undefined;
  /** The validators of the declared keys of an object. */
  props?: ReadonlyMap<string, Node>;
  /** The validators of the first items of a tuple. */
  prefix?: readonly Node[];
  /** The validator of all other members, and of their keys. */
  rest?: Node | undefined;
  keys?: Node | undefined;
}

/** An object asks this about one of its keys, through `trait`, which looks beneath wrappers. */
interface Traits {
  /** The key may be absent. */
  readonly optional?: boolean;
  /** The key may be absent though `undefined` is refused, so an absent one is not asked about. */
  readonly exact?: boolean;
  /** `parse` makes a value where the key is absent. */
  readonly fills?: boolean;
  /** `parse` derives the value from the object that holds it. */
  compute?: ((holder: never) => unknown) | false;
  /** How to word the absence of the key, for which its validator is not visited. */
  readonly wording?: {
    [Name in 'label' | 'message' | 'missing']?: Visit['notes'][Name] | undefined;
  };
}

/** The interpreter asks this, to explain a failure and to parse. */
interface ForInterpreter {
  /** Reports why a value fails, and returns the parsed value. Without it: `test`, then `code`. */
  run?: (value: unknown, run: Run) => unknown;
  code?: Issue['code'];
  /** All the values that it accepts, where it lists them. */
  allowed?: readonly unknown[];
  /** Bounds on the value itself. */
  rules?: readonly Rule[];
  /** If it may have to wait for a promise: how to parse with a schema that contains it. */
  parseAsync?: AsyncParser | undefined;
  /** If it is a secret: how to mask the messages of a schema that contains it. */
  hides?: ((roots: readonly Node[], skip: number) => Hides) | undefined;
  /** It is meant to wait, and does not merely have a function that could return a promise. */
  isAsync?: boolean | undefined;
  /** `parse` gives back as it is whatever passes its `test`, and that calls no function of the user's. */
  keepsValid?: boolean | undefined;
}

/** The compiler asks this. Without `emit`, generated code calls `test`. */
interface ForCompiler {
  /** Writes the success path for the variable `v`, and returns the expression of the parsed value. */
  emit?: ((g: Emitter, v: string) => string) | undefined;
  /** Its generated code is a function of its own, written once however often it is used. */
  outlined?: boolean;
  /** `parse` may change the value. Its `emit` is only asked for the code that parses. */
  converts?: boolean;
}

/** A writer asks this, to check no more than a change needs. */
interface ForWriters {
  /** Makes the value that a writer starts from. */
  empty?: () => object;
  /** Those of `inner` that apply to this very value, where that depends on the value. */
  select?: (value: unknown, matches: (node: Node) => boolean) => readonly Node[];
  /** A change anywhere below can break it, even if the changed member is valid by itself. */
  spans?: boolean;
  /**
   * For a node that spans: whether it surely holds after a change, given that its members, its
   * `rules` and those of `inner` that `applied` before still do. On `false` the interpreter decides.
   */
  recheck?: (
    value: unknown,
    remainingDepth: number,
    applied: readonly Node[],
    settings: Settings,
  ) => boolean;
  /** For a node that spans: only a change at or below these keys can break it. */
  uses?: readonly string[] | undefined;
}

/** Readers of text, config files and forms ask this, to give a validator the input that it wants. */
interface ForInput {
  /** The one type of value that it describes. A dictionary is an `'object'`, an integer a `'number'`. */
  valueType?: ValueType;
  /** Reads text as the kind of value that it wants, or returns the text. */
  fromText?: ((text: string, words: Words) => unknown) | undefined;
  /** The same for a number, which loose coercion reads too. */
  fromNumber?: ((number: number) => unknown) | undefined;
  /** `parse` coerces all within it, in this way. */
  coerces?: Words;
  /** Every union has this. It gives the key that tells the object branches apart, if there is one. */
  tagOf?: () => Tag | undefined;
  /** Makes the input that `parse` puts in the place of an absent one. */
  makeDefault?: () => unknown;
  /** `parse` replaces an input that its inner validator refuses. */
  replacesInvalid?: boolean;
  /** `parse` drops the keys of an object that it does not declare. */
  strips?: boolean;
  /** `parse` takes JSON text for the input of its inner validator. */
  readsJSON?: boolean;
  /** `parse` changes text in this way before its inner validator sees it. */
  changeText?: (text: string) => string;
  /** `parse` reads a form. This tells whether a member within does without its field. */
  needsNoField?: (member: Node) => boolean;
}

/** `deepPartial` and `stripped` ask this, to reach the objects within. */
interface ForDeriving {
  /** Makes the same validator around what `change` makes of each of its inner or member validators. */
  rebuild?: ((change: (part: Node) => Node) => Node) | undefined;
}

/** Introspection, `walk` and exporters ask this. */
interface ForTools {
  /** The public properties for introspection. A trait. */
  view?: Omit<Introspection, 'toString'>;
  notes?: Visit['notes'];
  /** The public face of this node; `define` sets it. */
  validator?: Validator;
  /** Its `~standard`, once that was asked for. It has the generated code. */
  standard?: StandardSchemaV1.Props | undefined;
}

export type ValueType =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'symbol'
  | 'function'
  | 'date'
  | 'array'
  | 'object'
  | 'set'
  | 'map';

/** A key whose literal value tells the object branches of a union apart. */
export interface Tag {
  key: string;
  branches: Map<unknown, Node>;
  /** The branches that are not objects, such as `null`. */
  others: Node[];
  /** How many keys the branches have, counted for each of their tags. */
  keyCount: number;
}

/** The words that coercion reads as booleans, and whether it reads numbers too. */
export interface Words {
  truthy?: readonly string[] | undefined;
  falsy?: readonly string[] | undefined;
  loose?: boolean | undefined;
}

/** The `recheck` of a validator that holds wherever its members, bounds and inner validators do. */
export const followsFromParts = (): boolean => true;

type Trait = 'optional' | 'exact' | 'fills' | 'compute' | 'wording' | 'view';

/** A trait of a node, or of what it wraps. */
export function trait<Name extends Trait>(node: Node, name: Name): Node[Name] | undefined {
  return node[name] ?? (node.wraps ? trait(node.inner!()[0], name) : undefined);
}

/** Whether a key that is absent is left alone, and not validated as `undefined`. */
export const skipsAbsent = (node: Node): boolean =>
  !!(trait(node, 'exact') && trait(node, 'optional'));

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
