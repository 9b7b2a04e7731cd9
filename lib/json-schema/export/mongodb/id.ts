import { toRegExp } from '../../document/pattern.js';
import type { Written } from '../json.js';
import { mapSubschemas } from '../nesting.js';

/**
 * Every document has an `_id`. Where the validator does not declare one, it may be anything, and it
 * does not count as a key.
 */
export function allowingId(original: Written): Written {
  const entries = Object.entries(original).map(([keyword, value]): [string, unknown] => [
    keyword,
    /^(allOf|anyOf|oneOf|not|if|then|else|dependentSchemas)$/.test(keyword)
      ? mapSubschemas(keyword, value, allowingId)
      : value,
  ]);
  const schema = Object.fromEntries(entries);
  const {
    properties = {},
    patternProperties = {},
    propertyNames,
  } = schema as Record<string, Written>;
  const matchesId = (pattern: string): boolean => toRegExp(pattern)!.test('_id');
  if ('_id' in properties || Object.keys(patternProperties).some(matchesId)) return schema;
  if (schema.additionalProperties) schema.properties = { _id: {}, ...properties };
  if (propertyNames) schema.propertyNames = { anyOf: [{ const: '_id' }, propertyNames] };
  for (const bound of ['minProperties', 'maxProperties'])
    if (bound in schema) schema[bound] = (schema[bound] as number) + 1;
  return schema;
}
