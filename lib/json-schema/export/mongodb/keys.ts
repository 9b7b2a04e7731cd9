import { formatPattern } from '../formats.js';
import { and, literally, nothing, type Written } from '../json.js';

const exactly = (key: string): string => `^${literally(key)}$`;

/** The patterns of which a key has to match one, if a `propertyNames` can be said in that way. */
export function keyPatterns(names: Written): string[] | undefined {
  const {
    type = 'string',
    const: only,
    enum: listed,
    pattern,
    format,
    minLength = 0,
    maxLength = '',
  } = names;
  if (type !== 'string') return undefined;
  const used = Object.keys(names)
    .filter((name) => !/^(type|title|description)$/.test(name))
    .sort()
    .join();
  if (used === 'const' || used === 'enum')
    return ((listed ?? [only]) as unknown[]).filter((key) => typeof key === 'string').map(exactly);
  const ofFormat = used === 'format' && formatPattern(format as string);
  if (ofFormat) return [ofFormat];
  if (used === 'pattern') return [pattern as string];
  if (/^(maxLength)?,?(minLength)?$/.test(used))
    return [`^[^]{${minLength as number},${maxLength as number}}$`];
  if (used !== 'anyOf') return undefined;
  const branches = (names.anyOf as Written[]).map(keyPatterns);
  return branches.every((patterns) => !!patterns) ? branches.flat() : undefined;
}

export const withKeys = (patterns: readonly string[]): Written => ({
  patternProperties: Object.fromEntries(patterns.map((pattern) => [pattern, {}])),
  additionalProperties: nothing(),
});

export const isDotted = (key: string): boolean => key.includes('.');

const requiring = (key: string): Written => ({
  not: { type: 'object', patternProperties: { [exactly(key)]: nothing() } },
});

/** MongoDB takes a dot in `properties` and `required` for a path, so such a key is matched by a pattern. */
export function withoutDottedKeys(original: Written): Written {
  const {
    properties = {},
    required = [],
    ...schema
  } = original as Written & { properties?: Written; required?: string[] };
  for (const [key, member] of Object.entries(properties)) {
    const [keyword, name] = isDotted(key)
      ? ['patternProperties', exactly(key)]
      : ['properties', key];
    schema[keyword] = { ...(schema[keyword] as Written), [name]: member };
  }
  if (!required.every(isDotted)) schema.required = required.filter((key) => !isDotted(key));
  return required.filter(isDotted).map(requiring).reduce(and, schema);
}
