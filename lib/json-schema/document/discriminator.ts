import { conjunctsOf, derived, labelOf, type Subschema } from './subschema.js';

/** An OpenAPI discriminator. Each tag of its mapping has a subschema, or the name of one. */
export interface Discriminator {
  key: string;
  mapping: ReadonlyMap<string, Subschema | string>;
}

/** What a branch refers to. A lone `allOf` is how OpenAPI 3.0 describes a reference. */
function targetOf({ keywords: { $ref, allOf } }: Subschema): Subschema | undefined {
  return $ref ?? (allOf?.length === 1 ? allOf[0].keywords.$ref : undefined);
}

function allowsObjects(branch: Subschema): boolean {
  return conjunctsOf(branch).every(({ keywords: { type, enum: values } }) => {
    const isOnlyNull = values?.every((value) => value === null);
    return !isOnlyNull && (!type || type.includes('object'));
  });
}

/** The values to which a branch itself limits a key, if it does. */
export function declaredTags(branch: Subschema, key: string): unknown[] | undefined {
  const lists = conjunctsOf(branch)
    .flatMap(({ keywords }) => keywords.properties?.get(key) ?? [])
    .flatMap(conjunctsOf)
    .map(({ keywords }) => ('const' in keywords ? [keywords.const] : keywords.enum))
    .filter((list) => !!list);
  return lists[0]?.filter((value) => lists.every((list) => list.includes(value)));
}

/**
 * The tags of each branch: those of the mapping and those that it alone declares, or else its name.
 * Gives `undefined` unless they tell all branches apart.
 */
function tagsOf(branches: Subschema[], { key, mapping }: Discriminator): unknown[][] | undefined {
  const declared = branches.map((branch) => declaredTags(branch, key));
  const tags = branches.map((branch, index) => {
    const target = targetOf(branch);
    const name = target && labelOf(target);
    const mapped = [...mapping].filter(([, to]) => to === target || to === name);
    const own = declared[index];
    const isShared = declared.some(
      (other) => other !== own && other?.some((tag) => own?.includes(tag)),
    );
    const stated = new Set([...mapped.map(([tag]) => tag), ...(isShared ? [] : (own ?? []))]);
    if (stated.size) return [...stated];
    return name !== undefined && (!own || own.includes(name)) ? [name] : [];
  });

  const all = tags.flat();
  const distinct = new Set(all);
  const isComplete = [...mapping.keys()].every((tag) => distinct.has(tag));
  const tellsApart = distinct.size === all.length && tags.every((list) => list.length);
  return isComplete && tellsApart ? tags : undefined;
}

/** A branch that also asks for one of its tags. */
export function taggedBranch(branch: Subschema, key: string, tags: unknown[]): Subschema {
  const { location } = branch;
  const properties = new Map([[key, derived(location, { enum: tags })]]);
  const tagged = derived(location, {
    type: 'object',
    properties,
    required: [key],
    allOf: [branch],
  });
  return { ...tagged, tags };
}

/**
 * Has each branch of a union ask for its tags, so that the tag chooses one even where several would
 * accept a value. A discriminator that cannot choose is a mere hint, and the union stays as it is.
 */
export function discriminate(union: Subschema, discriminator: Discriminator): void {
  const keyword = union.keywords.oneOf ? 'oneOf' : 'anyOf';
  const branches = union.keywords[keyword] ?? [];
  const objects = branches.filter(allowsObjects);
  const tagLists = tagsOf(objects, discriminator);
  if (!tagLists?.length) return;

  const { key } = discriminator;
  union.discriminator = key;
  union.keywords[keyword] = branches.map((branch) =>
    objects.includes(branch)
      ? taggedBranch(branch, key, tagLists[objects.indexOf(branch)])
      : branch,
  );
}
