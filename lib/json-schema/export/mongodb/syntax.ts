import { allDistinct } from '../../../engine/data/fingerprint.js';
import { formatPattern } from '../formats.js';
import { and, anyOf, nothing, type Written } from '../json.js';
import { withFlaggedBounds } from '../openapi.js';
import { typeOf } from '../secrets.js';
import { isDotted, keyPatterns, withKeys, withoutDottedKeys } from './keys.js';
import { toPCRE } from './pcre.js';

const isForeign = (pattern: string): boolean => toPCRE(pattern) === undefined;

/** The keywords that MongoDB lacks beyond those that draft-07 does, and those that mean more without them. */
export function unknownToMongoDB(schema: Written): string[] {
  const { $ref, format, pattern, propertyNames, patternProperties = {} } = schema;
  const lacking = $ref ? ['$ref'] : [];
  if (format && !formatPattern(format as string)) lacking.push('format');
  if (pattern && isForeign(pattern as string)) lacking.push('pattern');
  if (propertyNames && (keyPatterns(propertyNames as Written)?.some(isForeign) ?? true))
    lacking.push('propertyNames');
  if (Object.keys(patternProperties as Written).some(isForeign))
    lacking.push('patternProperties', 'additionalProperties');
  const { dependentRequired = {}, dependentSchemas = {} } = schema as Record<string, Written>;
  if ((Object.entries(dependentRequired).flat(2) as string[]).some(isDotted))
    lacking.push('dependentRequired');
  if (Object.keys(dependentSchemas).some(isDotted)) lacking.push('dependentSchemas');
  return lacking;
}

function condition(when: Written, then: Written = {}, otherwise: Written = {}): Written {
  return { allOf: [anyOf([{ not: when }, then]), anyOf([when, otherwise])] };
}

/** MongoDB refuses a list of dependencies that is empty or has a key twice. */
function withRealDependencies({ dependentRequired, ...schema }: Written): Written {
  const entries = Object.entries((dependentRequired ?? {}) as Record<string, string[]>)
    .filter(([, keys]) => keys.length)
    .map(([key, keys]) => [key, [...new Set(keys)]]);
  return entries.length
    ? { ...schema, dependentRequired: Object.fromEntries(entries) as Written }
    : schema;
}

/** Says with the keywords of draft-04 what later drafts have their own for. */
export function inOlderKeywords(original: Written): Written {
  const {
    if: when,
    then,
    else: otherwise,
    contains,
    propertyNames,
    format,
    ...others
  } = original as Record<string, Written | undefined>;
  const equivalents = [
    when && condition(when, then, otherwise),
    contains && { not: { type: 'array', items: { not: contains } } },
    propertyNames && { allOf: [withKeys(keyPatterns(propertyNames)!)] },
    format && { pattern: formatPattern(original.format as string) },
  ];
  return equivalents
    .filter((each) => !!each)
    .reduce<Written>(and, withRealDependencies(withoutDottedKeys(others)));
}

/** The driver stores a number as whichever of these fits, and reads each back as a number. */
const NUMBER = ['int', 'long', 'double'];

const BSON_TYPES: Record<string, string[]> = { boolean: ['bool'], number: NUMBER, integer: NUMBER };

function withBSONType(schema: Written, types: readonly string[]): Written {
  const names = [...new Set(types.flatMap((type) => BSON_TYPES[type] ?? type))];
  const typed = { bsonType: names.length > 1 ? names : names[0], ...schema };
  if (!types.includes('number'))
    return types.includes('integer') ? and(typed, { multipleOf: 1 }) : typed;
  // A double can be infinite or NaN.
  return schema.enum ? typed : { minimum: -Number.MAX_VALUE, maximum: Number.MAX_VALUE, ...typed };
}

/** MongoDB refuses a list that is empty or has a value twice. */
function amongValues(values: readonly unknown[]): Written {
  const distinct = [...new Set(values)].filter(
    (value, index, all) =>
      typeof value !== 'object' ||
      all.slice(0, index).every((other) => allDistinct([value, other], Infinity)),
  );
  return distinct.length ? { enum: distinct } : nothing();
}

function withPCRE({ ...schema }: Written): Written {
  if (schema.pattern) schema.pattern = toPCRE(schema.pattern as string);
  if (schema.patternProperties) {
    const byPattern = new Map<string, unknown>();
    for (const [pattern, member] of Object.entries(schema.patternProperties)) {
      // The server reads a key as bytes, unless the pattern itself asks for characters.
      const key = `(*UTF)${toPCRE(pattern)!}`;
      byPattern.set(key, byPattern.has(key) ? { allOf: [byPattern.get(key), member] } : member);
    }
    schema.patternProperties = Object.fromEntries(byPattern);
  }
  return schema;
}

export function toMongoDB(schema: Written): Written {
  const { type, const: only, enum: listed, ...others } = schema;
  delete others.default;
  delete others.contentMediaType;
  let result = withFlaggedBounds(withPCRE(others));
  if (result.items === false) result.items = nothing();
  if (listed) result = and(result, amongValues(listed as unknown[]));
  if (only !== undefined) result = and(result, { enum: [only] });
  // Without a type, the number 1 in a list would also let a Decimal128 of 1 pass.
  const values = (result.enum ?? []) as unknown[];
  const types = type ?? (values.some((each) => typeof each === 'number') && values.map(typeOf));
  return types ? withBSONType(result, [types as string].flat()) : result;
}
