import { layersOf, type Node, type Tag } from '../../engine/node.js';
import { isOpenAPI } from '../document/grammar.js';
import type { Written } from './json.js';
import { isAboutSecret } from './secrets.js';
import { mayHoldSecret, takesText, type Site } from './site.js';

/** One branch of a union, with the tags that choose it. */
export interface Variant {
  schema: Written;
  tags: readonly unknown[];
}

/** The Discriminator Object of OpenAPI. Its mapping can only name a branch that is a reference. */
export function discriminatorOf(propertyName: string, variants: readonly Variant[]): Written {
  const entries = variants.flatMap(({ schema, tags }) => {
    const members = (schema.allOf ?? []) as Written[];
    const reference = schema.$ref ?? (members.length === 1 && members[0].$ref);
    return reference ? tags.map((tag): [string, unknown] => [tag as string, reference]) : [];
  });
  return { propertyName, ...(entries.length && { mapping: Object.fromEntries(entries) }) };
}

/** Whether tags can be published as a discriminator, whose values are text. */
export const canDiscriminate = (tags: readonly unknown[], site: Site): boolean =>
  isOpenAPI(site.target) && !mayHoldSecret(site) && tags.every((tag) => typeof tag === 'string');

/** The tag of a union, if it gets a discriminator. */
export function publishedTag(union: Node, site: Site): Tag | undefined {
  const tag = isOpenAPI(site.target) && !takesText(site) ? union.tagOf!() : undefined;
  if (!tag || !canDiscriminate([...tag.branches.keys()], site)) return undefined;
  const hasSecretTag = (branch: Node): boolean =>
    isAboutSecret(branch) || isAboutSecret(layersOf(branch).at(-1)!.props!.get(tag.key)!);
  return [...tag.branches.values()].some(hasSecretTag) ? undefined : tag;
}
