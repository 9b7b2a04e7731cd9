import type { Path } from '../../../types/issue.js';
import { GRAMMARS } from '../document/grammar.js';

/** The keywords whose subschemas are about the very value that they sit on. */
const IN_PLACE = /^(allOf|anyOf|oneOf|not|if|then|else|dependentSchemas|propertyNames)$/;

/**
 * Replaces the subschemas in the value of a keyword of 2020-12. `change` also gets the steps from
 * the value of the outer schema to that of the inner one.
 */
export function mapSubschemas<Schema>(
  keyword: string,
  value: unknown,
  change: (schema: Schema, steps: Path) => unknown,
): unknown {
  const holds = GRAMMARS['draft-2020-12'].get(keyword)?.holds;
  const named = keyword === 'properties' || keyword === 'prefixItems';
  const each = (schema: unknown, key: Path[number]): unknown =>
    change(schema as Schema, IN_PLACE.test(keyword) ? [] : [named ? key : '*']);
  if (!holds) return value;
  if (holds === 'schemas') return Array.isArray(value) ? value.map(each) : each(value, '*');
  const entries =
    value instanceof Map ? [...(value as Map<string, unknown>)] : Object.entries(value as object);
  return Object.fromEntries(entries.map(([key, schema]) => [key, each(schema, key)]));
}
