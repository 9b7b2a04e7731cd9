import { refuseKeyword } from '../error.js';
import { derived, type Keywords, type Subschema } from './subschema.js';

/** Keywords as they are linked, before those of other drafts are put in the terms of 2020-12. */
export type Linked = Omit<Keywords, 'items' | 'exclusiveMinimum' | 'exclusiveMaximum'> & {
  items?: Subschema | Subschema[];
  additionalItems?: Subschema;
  dependencies?: Map<string, Subschema | string[]>;
  exclusiveMinimum?: number | boolean;
  exclusiveMaximum?: number | boolean;
  $dynamicRef?: Subschema;
  $recursiveRef?: Subschema;
  nullable?: boolean;
};

const BOUNDS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

/** In draft-04 and OpenAPI 3.0, an exclusive bound is a flag beside the inclusive one. */
function withNumericBounds(linked: Linked, location: string): Linked {
  const keywords = { ...linked };
  for (const [exclusive, inclusive] of BOUNDS) {
    if (keywords[exclusive] === false) delete keywords[exclusive];
    if (keywords[exclusive] !== true) continue;
    keywords[exclusive] =
      keywords[inclusive] ??
      refuseKeyword('INVALID', exclusive, location, `expected a "${inclusive}" beside it`);
    delete keywords[inclusive];
  }
  return keywords;
}

/** The keywords of any draft, in the terms of 2020-12. */
export function modernize(linked: Linked, location: string): Keywords {
  const { items, additionalItems, dependencies, $dynamicRef, $recursiveRef, nullable, ...common } =
    withNumericBounds(linked, location);
  const keywords = common as Keywords;
  const also = (more: Keywords): void => {
    if (Object.keys(more).some((keyword) => keyword in keywords))
      (keywords.allOf ??= []).push(derived(location, more));
    else Object.assign(keywords, more);
  };

  if (Array.isArray(items) && items.length) also({ prefixItems: items });
  const rest = Array.isArray(items) ? additionalItems : items;
  if (rest) also({ items: rest });
  const $ref = $dynamicRef ?? $recursiveRef;
  if ($ref) also({ $ref });

  const entries = [...(dependencies ?? [])];
  const names = entries.filter((entry): entry is [string, string[]] => Array.isArray(entry[1]));
  const schemas = entries.filter((entry): entry is [string, Subschema] => !Array.isArray(entry[1]));
  if (names.length) also({ dependentRequired: Object.fromEntries(names) });
  if (schemas.length) also({ dependentSchemas: new Map(schemas) });

  if (nullable && keywords.type)
    keywords.type = [...new Set([keywords.type, 'null' as const].flat())];
  return keywords;
}

/**
 * OpenAPI gives `nullable` no meaning without a `type`. Yet beside `allOf` or `oneOf` it is how
 * documents say "this, or null". Gives the subschema that holds the keywords from here on.
 */
export function admitNull(subschema: Subschema): Subschema {
  const { location, keywords } = subschema;
  const mayRefuseNull = /^(\$ref|allOf|anyOf|oneOf|not|if|enum|const)$/;
  if (!Object.keys(keywords).some((keyword) => mayRefuseNull.test(keyword))) return subschema;
  const inner = { ...derived(location, keywords), format: subschema.format };
  subschema.keywords = { anyOf: [inner, derived(location, { type: 'null' })] };
  subschema.unlessNull = inner;
  subschema.format = undefined;
  return inner;
}

/** Before 2020-12, an item that `contains` matches is still unevaluated. Under `not` it stays so. */
export function concealContains(subschema: Subschema): void {
  const { location } = subschema;
  const { contains, minContains = 1, maxContains, ...others } = subschema.keywords;
  if (!contains) return;
  const counted = { contains, minContains, ...(maxContains !== undefined && { maxContains }) };
  const concealed = { not: derived(location, { not: derived(location, counted) }) };
  subschema.keywords = {
    ...others,
    allOf: [...(others.allOf ?? []), derived(location, concealed)],
  };
}
