/** The way from the root of the data to a value: keys of objects, indices of arrays. */
export type Path = (string | number)[];

/** The codes that the library itself gives to issues. A rule may bring its own. */
export type IssueCode =
  | 'INVALID_TYPE'
  | 'MISSING_REQUIRED'
  | 'ADDITIONAL_PROPERTY'
  | 'STRING_TOO_SHORT'
  | 'STRING_TOO_LONG'
  | 'PATTERN_MISMATCH'
  | 'ENUM_MISMATCH'
  | 'NUMBER_TOO_SMALL'
  | 'NUMBER_TOO_LARGE'
  | 'NUMBER_NOT_MULTIPLE'
  | 'NOT_INTEGER'
  | 'ARRAY_TOO_SHORT'
  | 'ARRAY_TOO_LONG'
  | 'SIZE_TOO_SMALL'
  | 'SIZE_TOO_LARGE'
  | 'DATE_TOO_EARLY'
  | 'DATE_TOO_LATE'
  | 'INVALID_FORMAT'
  | 'INVALID_KEY'
  | 'NOT_UNIQUE'
  | 'NO_MATCH'
  | 'NOT_ALLOWED'
  | 'READ_ONLY'
  | 'UNSUPPORTED_CHANGE'
  | 'NESTED_WRITE'
  | 'LISTENER_LOOP'
  | 'INVALID_PATCH'
  | 'ASYNC_RULE'
  | 'TOO_DEEP'
  | 'CUSTOM';

/**
 * One thing that is wrong with a value. Plain JSON that never holds the value itself, unless you ask for `details`.
 *
 * @example
 * const [{ code, path }] = schema({ age: integer }).check({ age: 1.5 }); // 'NOT_INTEGER', ['age']
 */
export interface Issue {
  code: IssueCode | (string & {});
  path: Path;
  message: string;
  expected: string;
  /** For a union: why each branch refused the value. */
  branches?: Issue[][];
  /** For an undeclared key: the declared key that is spelt nearly the same. */
  suggestion?: string;
  /** Only under the option `details`. `DetailedIssue` types it by `code`. */
  details?: { readonly [name: string]: unknown };
}

type Numeric = number | bigint;

/** For each code that has one, the bound that failed. Where several are optional, one is there. */
interface BoundsByCode {
  STRING_TOO_SHORT: { min: number };
  STRING_TOO_LONG: { max: number };
  ARRAY_TOO_SHORT: { min: number };
  ARRAY_TOO_LONG: { max: number };
  SIZE_TOO_SMALL: { min: number };
  SIZE_TOO_LARGE: { max: number };
  NUMBER_TOO_SMALL: { min?: Numeric; above?: Numeric };
  NUMBER_TOO_LARGE: { max?: Numeric; below?: Numeric };
  NUMBER_NOT_MULTIPLE: { multipleOf: Numeric };
  DATE_TOO_EARLY: { min?: Date; future?: true };
  DATE_TOO_LATE: { max?: Date; past?: true };
  PATTERN_MISMATCH: { pattern?: string; startsWith?: string; endsWith?: string; includes?: string };
  INVALID_FORMAT: { format?: string; formatOptions?: object; units?: readonly string[] };
  NO_MATCH: { min?: unknown; max?: unknown };
  ENUM_MISMATCH: { allowed?: readonly unknown[] };
  NOT_UNIQUE: { unique?: unknown };
}

type DetailsOf<Code> = { value?: unknown; label?: string } & (Code extends keyof BoundsByCode
  ? BoundsByCode[Code]
  : unknown);

/**
 * An issue under the option `details`, whose `code` tells what its `details` hold.
 *
 * @example
 * const [issue] = schema(string.length.min(3)).check('a', { details: true });
 * if (issue.code === 'STRING_TOO_SHORT') translate('too-short', issue.details.min);
 */
export type DetailedIssue = {
  [Code in IssueCode]: Omit<Issue, 'code' | 'details'> & { code: Code; details: DetailsOf<Code> };
}[IssueCode];

/**
 * What a failed validation or a refused change throws.
 *
 * @example
 * if (isSchemaError(error)) console.log(error.code, error.issues);
 */
export interface SchemaError<I extends Issue = Issue> extends Error {
  code: string;
  issues: I[];
  /** What to do about it, where the message does not say. The stack shows it too. */
  hint?: string;
}

/** What `errorTree` gives: the messages about a value, and a subtree for each key that has any. */
export interface ErrorTree {
  errors: string[];
  properties?: Record<string, ErrorTree>;
  items?: (ErrorTree | undefined)[];
}

/** What a message is made from. */
export interface MessageFacts {
  /** The path as text, such as `rows[0].id`, or the label given with `meta`. Empty at the root. */
  path: string;
  /** The last key of the path. */
  key: string;
  /** The keys of the path. */
  keys?: Readonly<Path> | undefined;
  /** The label given with `meta`. */
  label?: string | undefined;
  /** For an item: the label of the list that holds it. */
  listLabel?: string | undefined;
  /** The name of the validator, such as `integer >= 1`. */
  expected: string;
  /** The value as text: shortened, and masked where it is secret. */
  actual: string;
  /** The bound that the value broke, such as `{ name: 'min', limit: 1 }`. */
  bound?: { readonly name: string; readonly limit: unknown } | undefined;
}

/** Messages that are not named by an issue code alone. `default` serves every other code. */
export type MessageForm =
  'default' | 'deleteRequired' | 'deleteReadOnly' | 'arrayIndex' | 'integerKey' | 'brokenRule';

/**
 * A catalogue of messages. What it leaves out stays English.
 *
 * @example
 * const locale: Locale = { MISSING_REQUIRED: ({ path }) => `Please fill in ${path}` };
 */
export type Locale = {
  readonly [Id in IssueCode | MessageForm | (string & {})]?: (facts: MessageFacts) => string;
};
