import { declaredTags, taggedBranch } from './discriminator.js';
import { derived, type Keywords, type Subschema } from './subschema.js';

/** A parent whose discriminator chooses among the schemas that extend it. */
export interface Family {
  parent: Subschema;
  key: string;
  mapping: ReadonlyMap<string, Subschema>;
  /** By name: those that extend the parent, nearest first, and then the parent. */
  members: ReadonlyMap<string, Subschema>;
  /** The references in the parent's own union, if it has one. No other member is chosen by its name. */
  listed?: readonly Subschema[] | undefined;
}

/** The tags of each member: those of the mapping, or else its name and the values that it singles out. */
function tagsOf({ parent, key, mapping, members, listed }: Family): Map<Subschema, unknown[]> {
  const chosen = new Map<unknown, Subschema>(mapping);
  const mapped = new Set(mapping.values());
  const isListed = (member: Subschema): boolean =>
    listed?.some(({ keywords }) => keywords.$ref === member) ?? true;
  const unmapped = [...members].filter(([, member]) => !mapped.has(member) && isListed(member));
  for (const [name, member] of unmapped) {
    const allowsName = declaredTags(member, key)?.includes(name) ?? true;
    if (allowsName && !chosen.has(name)) chosen.set(name, member);
  }
  const inherited = declaredTags(parent, key)?.length;
  for (const [, member] of unmapped) {
    const declared = declaredTags(member, key) ?? [];
    if (declared.length === inherited) continue;
    for (const tag of declared) if (!chosen.has(tag)) chosen.set(tag, member);
  }
  const tags = new Map<Subschema, unknown[]>();
  for (const [tag, member] of chosen) tags.set(member, [...(tags.get(member) ?? []), tag]);
  return tags;
}

/**
 * Turns each parent into the union of its family, so that a reference to it chooses a member. What the
 * parent said moves to a *base*, which the members extend in its place. Gives the subschemas it made.
 */
export function chooseChildren(all: readonly Family[]): Subschema[] {
  const families = all
    .map((family) => ({ ...family, tags: tagsOf(family) }))
    .filter(({ tags }) => tags.size);
  const bases = new Map(families.map(({ parent }) => [parent, { ...parent }]));
  const keys = new Map(families.map(({ parent, key }) => [parent, key]));
  const members = new Set(families.flatMap(({ members }) => [...members.values()]));
  const made = [...bases.values()];

  /** What is in between, such as an alias, may be used elsewhere too. So it is copied, not changed. */
  function inherited(subschema: Subschema): Subschema {
    if (members.has(subschema)) return bases.get(subschema) ?? subschema;
    const changes = inheritedKeywords(subschema);
    if (!Object.keys(changes).length) return subschema;
    const copy = { ...subschema, keywords: { ...subschema.keywords, ...changes } };
    made.push(copy);
    return copy;
  }

  function inheritedKeywords({ keywords }: Subschema): Keywords {
    const $ref = keywords.$ref && inherited(keywords.$ref);
    const allOf = keywords.allOf?.map(inherited);
    return {
      ...($ref && $ref !== keywords.$ref && { $ref }),
      ...(allOf?.some((member, index) => member !== keywords.allOf![index]) && { allOf }),
    };
  }

  for (const member of members) {
    const heir = member.unlessNull ?? bases.get(member) ?? member;
    heir.keywords = { ...heir.keywords, ...inheritedKeywords(heir) };
  }

  for (const { parent, key, tags } of families) {
    const oneOf = [...tags].map(([member, own]) => {
      // A member that has a discriminator on another key goes on to choose among its own children.
      const $ref = keys.get(member) === key ? bases.get(member)! : member;
      return taggedBranch(derived(member.location, { $ref }), key, own);
    });
    const takesNull = parent.unlessNull ?? parent.keywords.type?.includes('null');
    if (takesNull) oneOf.push(derived(parent.location, { type: 'null' }));
    parent.keywords = { oneOf };
    parent.discriminator = key;
    delete parent.unlessNull;
  }
  return made;
}
