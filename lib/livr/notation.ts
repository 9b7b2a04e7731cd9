/**
 * A rule by its name, a rule with its arguments, or a chain of them.
 *
 * @example
 * const age: LIVRRule = ['required', { min_number: 18 }];
 */
export type LIVRRule = string | { readonly [name: string]: unknown } | readonly LIVRRule[];

/**
 * The rules of each field of an object.
 *
 * @example
 * const login: LIVRRules = { email: ['required', 'email'], password: { min_length: 10 } };
 */
export interface LIVRRules {
  readonly [field: string]: LIVRRule;
}

/**
 * A name for a chain of rules. `error` replaces whatever error the chain gives.
 *
 * @example
 * const adult: LIVRAlias = { name: 'adult', rules: { min_number: 18 }, error: 'TOO_YOUNG' };
 */
export interface LIVRAlias {
  name: string;
  rules: LIVRRule;
  error?: string | undefined;
}

/**
 * An error code, or errors in the shape of the data, with `null` for a valid item of a list.
 *
 * @example
 * const errors: LIVRErrors = { name: 'REQUIRED', ids: [null, 'NOT_INTEGER'] };
 */
export type LIVRErrors = string | (LIVRErrors | null)[] | { [field: string]: LIVRErrors };

/**
 * Judges one value, beside the `fields` of its object. It returns an error, or nothing for a valid
 * value, or a promise of either. To replace the value, it pushes the new one to `output`.
 *
 * @example
 * const even: LIVRCheck = (value) => (Number(value) % 2 ? 'NOT_EVEN' : undefined);
 */
export type LIVRCheck = {
  check(value: unknown, fields: Readonly<Record<string, unknown>>, output: unknown[]): unknown;
}['check'];

/**
 * A custom rule: it takes the rule's arguments, then the table of custom rules, and gives the check.
 *
 * @example
 * const prefixed: LIVRRuleBuilder = (prefix: string) => (value) =>
 *   String(value).startsWith(prefix) ? undefined : 'WRONG_PREFIX';
 */
export type LIVRRuleBuilder = (...args: never[]) => LIVRCheck;

/**
 * What `fromLIVR` takes besides the rules.
 *
 * @example
 * const options: LIVROptions = { trim: true, aliases: [{ name: 'id', rules: 'positive_integer' }] };
 */
export interface LIVROptions {
  aliases?: readonly LIVRAlias[] | undefined;
  /** Custom rules, by name. */
  rules?: Readonly<Record<string, LIVRRuleBuilder>> | undefined;
  /** `parse` trims every string of the input before any rule sees it. */
  trim?: boolean | undefined;
}
