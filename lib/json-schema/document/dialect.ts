import type { Draft } from '../../../types/json-schema.js';
import { isObject } from '../../engine/data/values.js';
import { render } from '../../issues/render.js';

/** How the keywords of a resource are to be read. */
export interface Dialect {
  draft: Draft;
  /** The vocabularies in force, where a meta-schema lists them. */
  vocabularies?: ReadonlySet<string>;
  /** Why it cannot be read. That is an error only once the resource is used. */
  refusal?: string;
}

const DRAFT_URIS: [RegExp, Draft][] = [
  [/^https?:\/\/json-schema\.org\/draft-04\/schema#?$/, 'draft-04'],
  [/^https?:\/\/json-schema\.org\/draft-06\/schema#?$/, 'draft-06'],
  [/^https?:\/\/json-schema\.org\/draft-07\/schema#?$/, 'draft-07'],
  [/^https?:\/\/json-schema\.org\/draft\/2019-09\/schema#?$/, 'draft-2019-09'],
  [/^https?:\/\/json-schema\.org\/(draft\/2020-12\/)?schema#?$/, 'draft-2020-12'],
  [/^https:\/\/spec\.openapis\.org\/oas\/3\.1\/dialect\/(base|[\d-]+)$/, 'openapi-3.1'],
];

const VOCABULARY_2019 =
  /^https:\/\/json-schema\.org\/draft\/2019-09\/vocab\/(core|applicator|validation|meta-data|format|content)$/;

const VOCABULARY_2020 =
  /^https:\/\/json-schema\.org\/draft\/2020-12\/vocab\/(core|applicator|unevaluated|validation|meta-data|format-annotation|format-assertion|content)$/;

/** What a vocabulary brings, by the names of 2020-12, or `undefined` if it is unknown. */
function vocabulariesOf(id: string, required: unknown): string[] | undefined {
  const older = VOCABULARY_2019.exec(id)?.[1];
  if (older === 'applicator') return [older, 'unevaluated'];
  if (older === 'format') return [required ? 'format-assertion' : 'format-annotation'];
  const name = older ?? VOCABULARY_2020.exec(id)?.[1];
  return name ? [name] : undefined;
}

const draftOf = (uri: string): Draft | undefined =>
  DRAFT_URIS.find(([pattern]) => pattern.test(uri))?.[1];

/**
 * The dialect that a `$schema` names: a draft, or a meta-schema that `find` knows. `chosen` is the
 * caller's draft, which stands in for any other.
 */
export function dialectOf(
  uri: string,
  find: (uri: string) => unknown,
  chosen: Draft | undefined,
): Dialect {
  const known = draftOf(uri);
  if (known) return { draft: known };
  const meta = find(uri);
  const draft = (isObject(meta) && draftOf(String(meta.$schema))) || chosen;
  if (!draft) {
    const advice = 'the option "draft" reads it as one of them';
    const refusal = `${render(uri)} is none of the drafts 04, 06, 07, 2019-09 and 2020-12; ${advice}`;
    return { draft: 'draft-2020-12', refusal };
  }
  if (!isObject(meta) || !isObject(meta.$vocabulary)) return { draft };

  const vocabularies = new Set(['core']);
  for (const [id, required] of Object.entries(meta.$vocabulary)) {
    const names = vocabulariesOf(id, required);
    if (names) names.forEach((name) => vocabularies.add(name));
    else if (required) return { draft, refusal: `it requires the vocabulary ${render(id)}` };
  }
  return { draft, vocabularies };
}
