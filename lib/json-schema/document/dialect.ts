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
  [/^https?:\/\/json-schema\.org\/draft-07\/schema#?$/, 'draft-07'],
  [/^https?:\/\/json-schema\.org\/(draft\/2020-12\/)?schema#?$/, 'draft-2020-12'],
];

const VOCABULARY =
  /^https:\/\/json-schema\.org\/draft\/2020-12\/vocab\/(core|applicator|unevaluated|validation|meta-data|format-annotation|format-assertion|content)$/;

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
    const refusal = `${render(uri)} is neither draft 2020-12 nor draft-07; ${advice}`;
    return { draft: 'draft-2020-12', refusal };
  }
  if (!isObject(meta) || !isObject(meta.$vocabulary)) return { draft };

  const vocabularies = new Set(['core']);
  for (const [id, required] of Object.entries(meta.$vocabulary)) {
    const name = VOCABULARY.exec(id)?.[1];
    if (name) vocabularies.add(name);
    else if (required) return { draft, refusal: `it requires the vocabulary ${render(id)}` };
  }
  return { draft, vocabularies };
}
