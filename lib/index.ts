import * as base from './schema/base.js';
import { createSchema } from './schema/schema.js';

type Entry = typeof createSchema & typeof base & { readonly schema: Entry };

/**
 * Makes a schema from a validator. Calling the schema returns the value or throws.
 *
 * @example
 * const person = schema(object({ name: string, age: opt(integer.min(0)) }));
 * const writer = person.write({ name: 'Ada' });
 */
export const schema: Entry = Object.assign(createSchema, base, { schema: createSchema as Entry });

export default schema;
export * from './schema/base.js';

export { bigint } from './validators/bigint.js';
export { brand } from './validators/brand.js';
export { date } from './validators/date.js';
export { deepPartial } from './validators/deep-partial.js';
export { extend, omit, partial, pick, required } from './validators/derived.js';
export { enumOf } from './validators/enum-of.js';
export { exactly } from './validators/exactly.js';
export { exactOpt } from './validators/exact-opt.js';
export { func } from './validators/func.js';
export { instance } from './validators/instance.js';
export { lazy } from './validators/lazy.js';
export { mapOf } from './validators/map-of.js';
export { meta } from './validators/meta.js';
export { not } from './validators/not.js';
export { nullable } from './validators/nullable.js';
export { refine, refineAsync } from './validators/refine/index.js';
export { refineWith } from './validators/refine/with.js';
export { setOf } from './validators/set-of.js';
export { stripped } from './validators/stripped.js';
export { symbol } from './validators/symbol.js';
export { tuple } from './validators/tuple.js';
export { unknown } from './validators/unknown.js';
export { parser } from './schema/parser.js';
export { walk } from './schema/walk.js';

export { coerce } from './validators/converters/coerce.js';
export { convert } from './validators/converters/convert.js';
export { fallback } from './validators/converters/fallback.js';
export { json } from './validators/converters/json.js';
export { lowercased, trimmed, uppercased } from './validators/converters/text.js';
export { withDefault } from './validators/converters/with-default.js';

export { computed } from './validators/converters/computed.js';
export { secret } from './validators/secret.js';
export { contract } from './schema/contract/index.js';
export { applyPatch } from './state/patch/index.js';
export { isReader, isWriter, unwrap } from './guard/identify.js';
export { history } from './state/history/index.js';
export { plain } from './state/plain.js';
export { reconcile } from './state/reconcile/index.js';
export { snapshot } from './state/snapshot/index.js';
export { transaction } from './state/transaction.js';
export { watch } from './state/watch/index.js';

export { codes } from './issues/codes.js';
export { isSchemaError } from './issues/error.js';
export { errorTree, fieldErrors, formatIssues } from './issues/format.js';
export { configure } from './issues/settings.js';

export type {
  Change,
  ChangeOptions,
  History,
  HistoryGroup,
  HistoryOptions,
  Patch,
  Plain,
  Reader,
  SchemaReader,
  SchemaWriter,
  WatchOptions,
  Writer,
} from '../types/guard.js';
export type { Brand, Infer, InferInput, Spec } from '../types/infer.js';
export type {
  DetailedIssue,
  ErrorTree,
  Issue,
  IssueCode,
  Locale,
  MessageFacts,
  SchemaError,
} from '../types/issue.js';
export type { Options, SchemaOptions } from '../types/options.js';
export type { ParseResult, Parser, Schema } from '../types/schema.js';
export type {
  Absence,
  ArrayValidator,
  BigintValidator,
  DateValidator,
  ExactOptionalValidator,
  FillingValidator,
  IntegerValidator,
  LiteralValidator,
  Message,
  NumberValidator,
  ObjectValidator,
  OptionalValidator,
  RuleTools,
  SizedValidator,
  StringValidator,
  Validator,
  Visit,
} from '../types/validator.js';
