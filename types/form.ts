import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Schema } from './schema.js';
import type { Validator } from './validator.js';

/** `FormData`, `URLSearchParams`, or the object that a framework makes of a body or a query. */
export type FormInput = { getAll(name: string): unknown[] } | { readonly [name: string]: unknown };

/**
 * The limits of `fromForm`.
 *
 * @example
 * fromForm(survey, { maxFields: 5000 });
 */
export interface FormOptions {
  /** How many fields a form may have (1000). An index must be less than this too. */
  maxFields?: number | undefined;
  /** How many keys a name may have (32). */
  maxDepth?: number | undefined;
}

type Parsers = 'parse' | 'safeParse' | 'parseAsync' | 'safeParseAsync';

type KeyOf<T> = T extends unknown ? keyof T & string : never;

/** What `fromForm` gives: a validator that has the parsing methods of a schema. */
export interface FormValidator<T>
  extends Validator<T, FormInput>, Pick<Schema<T, FormInput>, Parsers> {
  /** Its input names the fields, since react-hook-form types its errors by them. */
  readonly '~standard': StandardSchemaV1.Props<
    FormInput & { readonly [Key in KeyOf<T>]?: unknown },
    T
  >;
}

type Entered<V> = V extends readonly unknown[] | ReadonlySet<unknown> ? string[] : string;

/** What `formValues` gives: the text of each field, by its name in the form. */
export type FormValues<T> = {
  [Key in KeyOf<T>]?: Entered<T extends unknown ? NonNullable<T[Key & keyof T]> : never>;
} & { [name: `${string}${'.' | '['}${string}`]: string | string[] | undefined };
