import type { Flat } from './infer.js';
import type { Mutable } from './json-schema-infer.js';

type Blank = undefined | null | '';
type Simple = string | number | boolean;

/** What is known of a value after some rules: the blanks that it may be, and its type otherwise. */
interface State {
  value: unknown;
  blank: Blank;
}

interface Anything {
  value: unknown;
  blank: Blank;
}

type Becomes<S extends State, Value> = { value: Value; blank: S['blank'] };

type TypeOf<S> = S extends { value: infer Value; blank: infer Blanks } ? Value | Blanks : never;

/** The rules that the options add, which replace built-in ones of the same name. */
interface Vocabulary {
  aliases: { name: string; rules: unknown };
  custom: string;
}

type VocabularyOf<Options> = {
  aliases: Options extends { aliases: readonly (infer Alias extends Vocabulary['aliases'])[] }
    ? Alias
    : never;
  custom: Options extends { rules: infer Rules } ? keyof Rules & string : never;
};

type IsReadonly<T> =
  (<U>() => U extends { [K in keyof T]: T[K] } ? 1 : 2) extends <U>() => U extends Readonly<T>
    ? 1
    : 2
    ? true
    : false;

/** `never` unless rules are written `as const`. Without it, a chain is an array in no order. */
export type IfConst<Rules> = string extends keyof Rules
  ? never
  : [keyof Rules] extends [never]
    ? never
    : IsReadonly<Rules> extends true
      ? unknown
      : never;

/** The type of what `parse` gives for some rules. */
export type LIVROutput<Rules, Options> = string extends keyof Rules
  ? Record<string, unknown>
  : Fields<Rules, VocabularyOf<Options>>;

type Fields<Rules, V extends Vocabulary> = ObjectOf<{
  [K in keyof Rules]: Chain<Rules[K], Anything, V>;
}>;

type OptionalKeys<States> = {
  [K in keyof States]: States[K] extends { blank: infer B } ? (undefined extends B ? K : never) : K;
}[keyof States];

type ObjectOf<States, Optional extends keyof States = OptionalKeys<States>> = Flat<
  { -readonly [K in Exclude<keyof States, Optional>]: TypeOf<States[K]> } & {
    -readonly [K in Optional]?: TypeOf<States[K]>;
  }
>;

/** The state after a rule, or after a list of rules. */
type Chain<Rule, S extends State, V extends Vocabulary> = Rule extends readonly [
  infer First,
  ...infer Rest,
]
  ? Chain<First, S, V> extends infer Next extends State
    ? Chain<Rest, Next, V>
    : never
  : Rule extends readonly []
    ? S
    : Rule extends readonly unknown[]
      ? Anything
      : Rule extends string
        ? Use<Rule, [], S, V>
        : Use<keyof Rule & string, Arguments<Rule[keyof Rule]>, S, V>;

type Arguments<Given> = Given extends readonly unknown[] ? Given : [Given];

type CamelCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

type Spellings<Name extends string> = Name | CamelCase<Name>;

type AliasRules<Alias, Name> = Alias extends Vocabulary['aliases']
  ? Name extends Spellings<Alias['name']>
    ? Alias['rules']
    : never
  : never;

/** An alias cannot contain itself, so within its rules it is taken out of the vocabulary. */
type Without<V extends Vocabulary, Rules> = {
  aliases: Exclude<V['aliases'], { rules: Rules }>;
  custom: V['custom'];
};

/** Options whose names are not in their type are taken to replace no built-in rule. */
type Use<Name extends string, Args, S extends State, V extends Vocabulary> = string extends Name
  ? Anything
  : Name extends Spellings<string extends V['custom'] ? never : V['custom']>
    ? Becomes<S, unknown>
    : [AliasRules<V['aliases'], Name>] extends [never]
      ? BuiltIn<CamelCase<Name>, Args, S, V>
      : string extends V['aliases']['name']
        ? BuiltIn<CamelCase<Name>, Args, S, V>
        : Chain<AliasRules<V['aliases'], Name>, S, Without<V, AliasRules<V['aliases'], Name>>>;

type TextRule =
  | 'string'
  | 'minLength'
  | 'maxLength'
  | 'lengthEqual'
  | 'lengthBetween'
  | 'like'
  | 'email'
  | 'url'
  | 'isoDate';

type NumberRule =
  | 'integer'
  | 'positiveInteger'
  | 'decimal'
  | 'positiveDecimal'
  | 'minNumber'
  | 'maxNumber'
  | 'numberBetween';

type BuiltIn<Name, Args, S extends State, V extends Vocabulary> = Name extends TextRule
  ? Becomes<S, string>
  : Name extends NumberRule
    ? Becomes<S, number>
    : Name extends keyof Checks<Args, S>
      ? Checks<Args, S>[Name]
      : Name extends keyof Structures<Args, S, V>
        ? Structures<Args, S, V>[Name]
        : Becomes<S, unknown>;

type Narrowed<Value, To> = unknown extends Value ? To : Extract<Value, To>;

/** A modifier makes text of what it can read, and leaves the rest. */
type Modified<Value> = Value extends Simple ? string : Value;

/** Older rules wrap a list of arguments in a second pair of brackets. */
type List<Args> = Args extends readonly [infer Only extends readonly unknown[]] ? Only : Args;

type First<Args> = Args extends readonly [infer Value, ...unknown[]] ? Value : unknown;

type Choice<S extends State, Args> =
  List<Args> extends readonly (infer Value)[] ? Becomes<S, Exclude<Value, Blank>> : Anything;

interface Checks<Args, S extends State> {
  required: { value: S['value']; blank: never };
  notEmpty: { value: S['value']; blank: Exclude<S['blank'], ''> };
  notEmptyList: { value: Narrowed<S['value'], unknown[]>; blank: never };
  anyObject: Becomes<S, Narrowed<S['value'], Record<string, unknown>>>;
  eq: Choice<S, Args>;
  oneOf: Choice<S, Args>;
  equalToField: Becomes<S, Narrowed<S['value'], Simple>>;
  toLc: Becomes<S, Modified<S['value']>>;
  toUc: Becomes<S, Modified<S['value']>>;
  // These can leave nothing of a text.
  trim: { value: Modified<S['value']>; blank: S['blank'] | '' };
  remove: this['trim'];
  leaveOnly: this['trim'];
  default: {
    value: S['value'] | Exclude<Mutable<First<Args>>, Blank>;
    blank: Extract<First<Args>, Blank>;
  };
}

interface Structures<Args, S extends State, V extends Vocabulary> {
  nestedObject: Becomes<S, Fields<First<Args>, V>>;
  variableObject: Becomes<S, Variants<Args, V>>;
  listOf: Becomes<S, TypeOf<Chain<List<Args>, Anything, V>>[]>;
  listOfObjects: Becomes<S, Fields<First<Args>, V>[]>;
  listOfDifferentObjects: Becomes<S, Variants<Args, V>[]>;
  or: Either<Args extends readonly (infer Rule)[] ? Chain<Rule, S, V> : Anything>;
}

type Either<States extends State> = { value: States['value']; blank: States['blank'] };

type Variants<Args, V extends Vocabulary> = Args extends readonly [string, infer Table]
  ? { [Choice in keyof Table]: Fields<Table[Choice], V> }[keyof Table]
  : Record<string, unknown>;
