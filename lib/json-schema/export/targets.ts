import type { Target } from '../../../types/json-schema.js';
import { isObject } from '../../engine/data/values.js';
import { and, isNothing, type Written } from './json.js';
import { inOlderKeywords, toMongoDB, unknownToMongoDB } from './mongodb/syntax.js';
import { toOpenAPI, unknownToOpenAPI } from './openapi.js';

/** How a target differs from draft 2020-12. */
export interface Syntax {
  $schema?: string;
  /** The keyword that holds its definitions. */
  definitions: string;
  /** The keywords of a schema for which it has no equal. */
  lacks: (schema: Written) => string[];
  /** Replaces keywords of one schema by others of 2020-12, before its subschemas are converted. */
  rewrite?: (schema: Written) => Written;
  /** Puts one schema in its terms, once the subschemas are. */
  adapt: (schema: Written) => Written;
}

/** In these places `false` is how everyone writes it, and how some tools must have it. */
function closeWithFalse(schema: Written): Written {
  const closed = Object.keys(schema).filter(
    (keyword) =>
      /^(items|additionalProperties|unevaluated(Items|Properties))$/.test(keyword) &&
      isObject(schema[keyword]) &&
      isNothing(schema[keyword]),
  );
  return { ...schema, ...Object.fromEntries(closed.map((keyword) => [keyword, false])) };
}

/** Before 2020-12, whatever stands beside `$ref` is ignored. */
function isolateReference(schema: Written): Written {
  const { $ref, ...others } = schema;
  if (!$ref || !Object.keys(others).length) return schema;
  return { ...others, allOf: [{ $ref }, ...((others.allOf ?? []) as Written[])] };
}

function toDraft07(schema: Written): Written {
  const { prefixItems, items, dependentRequired, dependentSchemas, ...others } = schema;
  if (prefixItems) others.items = prefixItems;
  if (items !== undefined) others[prefixItems ? 'additionalItems' : 'items'] = items;
  return [dependentRequired, dependentSchemas]
    .filter((dependencies) => dependencies)
    .reduce<Written>((all, dependencies) => and(all, { dependencies }), others);
}

function unknownToDraft07(schema: Written): string[] {
  const newer = Object.keys(schema).filter((keyword) =>
    /^(unevaluated(Items|Properties)|m(in|ax)Contains)$/.test(keyword),
  );
  // Without its minimum of none, `contains` would ask for more than it did.
  return schema.minContains === 0 ? [...newer, 'contains'] : newer;
}

export const SYNTAXES: Record<Target, Syntax> = {
  'draft-2020-12': {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    definitions: '$defs',
    lacks: () => [],
    adapt: closeWithFalse,
  },
  'draft-07': {
    $schema: 'http://json-schema.org/draft-07/schema#',
    definitions: 'definitions',
    lacks: unknownToDraft07,
    adapt: (schema) => isolateReference(toDraft07(closeWithFalse(schema))),
  },
  'openapi-3.0': {
    definitions: 'definitions',
    lacks: unknownToOpenAPI,
    adapt: (schema) => isolateReference(toOpenAPI(closeWithFalse(schema))),
  },
  'openapi-3.1': { definitions: '$defs', lacks: () => [], adapt: closeWithFalse },
  mongodb: {
    definitions: 'definitions',
    lacks: (schema) => [...unknownToDraft07(schema), ...unknownToMongoDB(schema)],
    rewrite: inOlderKeywords,
    adapt: (schema) => toMongoDB(toDraft07(closeWithFalse(schema))),
  },
};
