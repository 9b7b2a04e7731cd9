import { defaultOf, type Subschema } from '../document/subschema.js';
import { nothing, type Written } from './json.js';
import { mapSubschemas } from './nesting.js';
import { at, type Site } from './site.js';

/** The schema of a validator that was loaded from one: its own keywords, in draft 2020-12. */
export function restate(subschema: Subschema, site: Site, ancestors: Subschema[] = []): Written {
  if (subschema.impossible) return nothing();
  // A document whose references were replaced by their targets contains itself.
  if (ancestors.includes(subschema)) return site.refer(subschema, site);
  const { $ref, ...keywords } = subschema.keywords;
  const schema: Written = { ...subschema.annotations };
  delete schema.$vocabulary;
  if (site.secret) delete schema.default;
  if ($ref) Object.assign(schema, site.refer($ref, site));
  for (const [keyword, value] of Object.entries(keywords)) {
    schema[keyword] = mapSubschemas<Subschema>(keyword, value, (inner, steps) =>
      restate(inner, at(site, ...steps), [...ancestors, subschema]),
    );
  }
  const fills = (member?: Subschema): boolean =>
    site.io === 'input' && !!member && defaultOf(member) !== undefined;
  const required = keywords.required?.filter((key) => !fills(keywords.properties?.get(key)));
  if (required?.length) schema.required = [...new Set(required)];
  else delete schema.required;
  return schema;
}
