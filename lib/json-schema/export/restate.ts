import { isOpenAPI } from '../document/grammar.js';
import { toRegExp } from '../document/pattern.js';
import { defaultOf, type Subschema } from '../document/subschema.js';
import { canDiscriminate, discriminatorOf } from './discriminator.js';
import { nothing, type Written } from './json.js';
import { mapSubschemas } from './nesting.js';
import { harmlessAnnotations, withoutValues } from './secrets.js';
import { at, type Site } from './site.js';
import { toUnicodePattern } from './unicode-pattern.js';

/** MongoDB refuses any other annotation. A `format` that asserts is turned into a pattern later. */
function annotationsForMongoDB({ annotations, format }: Subschema): Written {
  const kept = format ? /^(title|description|format)$/ : /^(title|description)$/;
  return Object.fromEntries(
    Object.entries(annotations).filter(
      ([name, text]) => kept.test(name) && typeof text === 'string',
    ),
  );
}

function annotationsOf(subschema: Subschema, site: Site): Written {
  if (site.target === 'mongodb') return annotationsForMongoDB(subschema);
  const { annotations, openAPI = {} } = subschema;
  const written = { ...annotations };
  delete written.$vocabulary;
  if (isOpenAPI(site.target)) Object.assign(written, openAPI);
  else if ('example' in openAPI) written.examples ??= [openAPI.example];
  return site.secret ? harmlessAnnotations(written) : written;
}

/** A pattern that was read without Unicode mode, since it had to be, is rewritten for that mode. */
const inUnicodeMode = (pattern: string): string =>
  toRegExp(pattern)!.unicode ? pattern : (toUnicodePattern(pattern) ?? pattern);

function withUnicodeKeys(byPattern: Written): Written {
  const rewritten: Written = Object.create(null) as Written;
  for (const [pattern, schema] of Object.entries(byPattern)) {
    const key = inUnicodeMode(pattern);
    rewritten[key] = key in rewritten ? { allOf: [rewritten[key], schema] } : schema;
  }
  return { ...rewritten };
}

/** A union as OpenAPI wrote it: with a discriminator, in place of the tags that its branches ask for. */
function discriminated(
  union: Subschema,
  site: Site,
  write: (branch: Subschema) => Written,
): Written {
  if (union.discriminator === undefined) return {};
  const keyword = union.keywords.oneOf ? 'oneOf' : 'anyOf';
  const branches = union.keywords[keyword]!;
  const allTags = branches.flatMap(({ tags = [] }) => tags);
  if (!canDiscriminate(allTags, site)) return {};
  const variants = branches.map((branch) => ({
    schema: write(branch.tags ? branch.keywords.allOf![0] : branch),
    tags: branch.tags ?? [],
  }));
  return {
    [keyword]: variants.map(({ schema }) => schema),
    discriminator: discriminatorOf(union.discriminator, variants),
  };
}

/** The schema of a validator that was loaded from one: its own keywords, in draft 2020-12. */
export function restate(subschema: Subschema, site: Site, ancestors: Subschema[] = []): Written {
  if (subschema.impossible) return nothing();
  // A document whose references were replaced by their targets contains itself.
  if (ancestors.includes(subschema)) return site.refer(subschema, site);
  const write = (inner: Subschema, where = site): Written =>
    restate(inner, where, [...ancestors, subschema]);

  const { $ref, ...keywords } = subschema.keywords;
  const schema = { ...($ref && site.refer($ref, site)), ...discriminated(subschema, site, write) };
  for (const [keyword, value] of Object.entries(keywords)) {
    schema[keyword] ??= mapSubschemas<Subschema>(keyword, value, (inner, steps) =>
      write(inner, at(site, ...steps)),
    );
  }
  if (keywords.pattern) schema.pattern = inUnicodeMode(keywords.pattern);
  if (keywords.patternProperties)
    schema.patternProperties = withUnicodeKeys(schema.patternProperties as Written);

  const fills = (member?: Subschema): boolean =>
    site.io === 'input' && !!member && defaultOf(member) !== undefined;
  const required = keywords.required?.filter((key) => !fills(keywords.properties?.get(key)));
  if (required?.length) schema.required = [...new Set(required)];
  else delete schema.required;
  return { ...annotationsOf(subschema, site), ...(site.secret ? withoutValues(schema) : schema) };
}
