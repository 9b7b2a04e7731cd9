import { allDistinct } from '../../engine/data/fingerprint.js';
import { GRAMMARS } from '../document/grammar.js';
import { and, nothing, type Written } from './json.js';

const UNKNOWN =
  /^(if|then|else|(min|max)Contains|contains|patternProperties|propertyNames|dependent.*|unevaluated.*)$/;

/** A Schema Object may have these beside its assertions, and no others. */
const ANNOTATIONS =
  /^(title|description|default|format|example|readOnly|writeOnly|deprecated|externalDocs|xml|x-.*)$/;

/** Whether all items of a tuple have one schema, so that an ordinary array says the same. */
function isUniform({ prefixItems, items = {}, maxItems = Infinity }: Written): boolean {
  const prefix = prefixItems as Written[];
  const all = (maxItems as number) <= prefix.length ? prefix : [...prefix, items];
  return !all.some((item) => allDistinct([item, all[0]], Infinity));
}

/** The keywords for which OpenAPI 3.0 has no equal, and those that mean more without them. */
export function unknownToOpenAPI(schema: Written): string[] {
  const lacking = Object.keys(schema).filter(
    (keyword) => UNKNOWN.test(keyword) && GRAMMARS['draft-2020-12'].has(keyword),
  );
  if (schema.patternProperties) lacking.push('additionalProperties');
  if (schema.prefixItems && !isUniform(schema)) lacking.push('prefixItems', 'items');
  return lacking;
}

/** `nullable` needs a `type` beside it, though here none of its values is allowed. */
const onlyNull = (): Written => ({ type: 'string', nullable: true, enum: [null] });

const isOnlyNull = (schema: Written): boolean => !allDistinct([schema, onlyNull()], Infinity);

function withType(schema: Written, names: readonly string[]): Written {
  const nullable = names.includes('null') && { nullable: true };
  const branches = names
    .filter((type) => type !== 'null')
    .map((type) => ({ type, ...nullable, ...(type === 'array' && { items: {} }) }));
  if (branches.length === 1) return { ...branches[0], ...schema };
  return and(schema, branches.length ? { anyOf: branches } : onlyNull());
}

/** `X or null` is written as a nullable X, where X has a type and nothing that could refuse `null`. */
function foldNull(schema: Written): Written {
  const { anyOf, ...others } = schema;
  const [first, second, ...more] = (anyOf ?? []) as Written[];
  if (!second || more.length || !isOnlyNull(second) || !first.type) return schema;
  const refusesNull = ['allOf', 'anyOf', 'oneOf', 'not'].some((keyword) => keyword in first);
  if (refusesNull || !Object.keys(others).every((keyword) => ANNOTATIONS.test(keyword)))
    return schema;
  const values = first.enum && { enum: [...new Set([...(first.enum as unknown[]), null])] };
  return { ...first, ...(values as Written), nullable: true, ...others };
}

/** As in draft-04, where an exclusive bound is a flag beside the inclusive one. */
export function withFlaggedBounds({
  exclusiveMinimum,
  exclusiveMaximum,
  ...others
}: Written): Written {
  let result = others;
  if (exclusiveMinimum !== undefined)
    result = and(result, { minimum: exclusiveMinimum, exclusiveMinimum: true });
  if (exclusiveMaximum !== undefined)
    result = and(result, { maximum: exclusiveMaximum, exclusiveMaximum: true });
  return result;
}

export function toOpenAPI(schema: Written): Written {
  const { type, const: only, prefixItems, ...others } = schema;
  const known = (keyword: string): boolean =>
    GRAMMARS['openapi-3.1'].has(keyword) || ANNOTATIONS.test(keyword);
  let result = Object.fromEntries(Object.entries(others).filter(([keyword]) => known(keyword)));
  if (prefixItems) result.items = (prefixItems as Written[])[0];
  if (result.items === false) result.items = nothing();
  if (only !== undefined) result = and(result, { enum: [only] });
  result = withFlaggedBounds(result);
  return foldNull(type ? withType(result, [type as string].flat()) : result);
}
