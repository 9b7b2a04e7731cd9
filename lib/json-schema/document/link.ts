import type { FromJSONSchemaOptions } from '../../../types/json-schema.js';
import { copy } from '../../engine/data/copy.js';
import { isObject, put, type Fields } from '../../engine/data/values.js';
import { render } from '../../issues/render.js';
import { refuseKeyword } from '../error.js';
import { formatRules } from '../formats/rules.js';
import type { Catalogue, Place, Resource } from './catalogue.js';
import { direct } from './direction.js';
import { discriminate, type Discriminator } from './discriminator.js';
import { chooseChildren, type Family } from './family.js';
import { complaint } from './forms.js';
import { grammarOf, GRAMMARS, isOpenAPI, type Grammar } from './grammar.js';
import type { Inheritance } from './inheritance.js';
import { refuseLoops } from './loops.js';
import { admitNull, concealContains, modernize } from './modernize.js';
import { derived, type Subschema } from './subschema.js';

/**
 * The dynamic anchors in force on one way through the documents. A schema is linked once for each
 * scope that reaches it, which makes every `$dynamicRef` an ordinary reference.
 */
class Scope {
  readonly linked = new Map<Place, Subschema>();
  private readonly inner = new Map<Resource, Scope>();

  constructor(readonly anchors: ReadonlyMap<string, Place> = new Map()) {}

  enter(resource: Resource): Scope {
    if (!this.inner.has(resource)) {
      const anchors = new Map([...resource.dynamicAnchors, ...this.anchors]);
      this.inner.set(resource, anchors.size > this.anchors.size ? new Scope(anchors) : this);
    }
    return this.inner.get(resource)!;
  }
}

/** Scopes can multiply with each resource, so a document gets this many subschemas and no more. */
const MOST_SUBSCHEMAS = 1e6;

const REFERENCE = /^\$(ref|dynamicRef|recursiveRef)$/;

const OPENAPI_ANNOTATION = /^(example|externalDocs|xml|x-.*)$/;

/** The name of a schema among the components of an OpenAPI document. */
export const COMPONENT_NAME = /^[\w.-]+$/;

/** The schema to load, and the documents around it. */
export interface Source {
  catalogue: Catalogue;
  start: Place;
  /** It is there if the discriminator of a parent is to choose among its children. */
  inheritance?: Inheritance | undefined;
}

/** Checks the schema at `start`, and gives it with all references followed. */
export function link(
  { catalogue, start, inheritance }: Source,
  options: FromJSONSchemaOptions,
): { root: Subschema; ignoresLaterKeywords: boolean } {
  const todo: [Subschema, Place, Scope][] = [];
  const subschemas: Subschema[] = [];
  const discriminators = new Map<Subschema, Discriminator>();
  const families: Family[] = [];
  let ignoresLaterKeywords = false;

  function subschemaAt(place: Place, outer: Scope): Subschema {
    const scope = outer.enter(place.resource);
    if (!scope.linked.has(place)) {
      const subschema = derived(place.location, {});
      scope.linked.set(place, subschema);
      todo.push([subschema, place, scope]);
    }
    return scope.linked.get(place)!;
  }

  function follow(place: Place, scope: Scope, keyword: string, reference: string): Subschema {
    if (todo.length > MOST_SUBSCHEMAS)
      refuseKeyword('UNSUPPORTED', keyword, place.location, 'it leads to too many subschemas');
    const [target, fragment] = catalogue.resolve(place, keyword, reference);
    const mayBeDynamic = keyword === '$dynamicRef' || keyword === '$recursiveRef';
    const dynamic = mayBeDynamic && target.resource.dynamicAnchors.has(fragment);
    return subschemaAt((dynamic && scope.anchors.get(fragment)) || target, scope);
  }

  function linkValue(place: Place, scope: Scope, keyword: string, { holds }: Grammar): unknown {
    const value = (place.schema as Fields)[keyword];
    const inner = (schema: unknown, ...keys: (string | number)[]): unknown =>
      Array.isArray(schema)
        ? copy(schema)
        : subschemaAt(catalogue.below(place, schema, [keyword, ...keys]), scope);
    if (REFERENCE.test(keyword)) return follow(place, scope, keyword, value as string);
    if (!holds) return copy(value);
    if (holds === 'entries')
      return new Map(Object.entries(value as Fields).map(([key, each]) => [key, inner(each, key)]));
    return Array.isArray(value) ? value.map((each, index) => inner(each, index)) : inner(value);
  }

  function linkDiscriminator(place: Place, scope: Scope, written: Fields): Discriminator {
    const targets = Object.entries((written.mapping ?? {}) as Record<string, string>);
    const resolve = (target: string): Subschema | string =>
      COMPONENT_NAME.test(target) ? target : follow(place, scope, 'discriminator', target);
    const mapping = new Map(targets.map(([tag, target]) => [tag, resolve(target)]));
    return { key: written.propertyName as string, mapping };
  }

  function linkFamily(parent: Subschema, place: Place, scope: Scope, listed?: Subschema[]): void {
    const holder = inheritance?.discriminatorOf(place);
    const written = holder && ((holder.schema as Fields).discriminator as Fields);
    // One that is malformed is refused where it stands, and one in a draft without it means nothing.
    if (!written || !GRAMMARS[place.resource.dialect.draft].get('discriminator')?.test(written))
      return;
    const named = (name: string): Subschema =>
      subschemaAt(
        inheritance!.components.get(name) ??
          refuseKeyword(
            'UNRESOLVED',
            'discriminator',
            holder.location,
            `${render(name)} is no component`,
          ),
        scope,
      );
    const { key, mapping } = linkDiscriminator(holder, scope, written);
    families.push({
      parent,
      key,
      listed,
      mapping: new Map(
        [...mapping].map(([tag, to]) => [tag, typeof to === 'string' ? named(to) : to]),
      ),
      members: new Map(inheritance!.familyOf(place).map((name) => [name, named(name)])),
    });
  }

  /** Checks every keyword of a schema, notes its annotations, and gives the keywords that assert. */
  function linkKeywords(subschema: Subschema, place: Place, scope: Scope): Fields {
    const { location, resource } = place;
    const { draft, vocabularies } = resource.dialect;
    const assertions: Fields = {};
    for (const [keyword, value] of Object.entries(place.schema as Fields)) {
      const grammar = grammarOf(draft, options.laterKeywords).get(keyword);
      if (value === undefined) continue;
      ignoresLaterKeywords ||= !grammar && grammarOf(draft, true).has(keyword);
      if (!grammar) annotate(subschema, place, keyword);
      else if (!grammar.foreign && vocabularies?.has(grammar.vocabulary) !== false) {
        if (!grammar.test(value))
          refuseKeyword('INVALID', keyword, location, complaint(grammar, value));
        // Definitions are linked only to be checked, and identifiers have done their work.
        const linked = linkValue(place, scope, keyword, grammar);
        if (REFERENCE.test(keyword) || grammar.vocabulary !== 'core') assertions[keyword] = linked;
      }
    }
    return assertions;
  }

  function fill(subschema: Subschema, place: Place, scope: Scope): void {
    const { schema, location, resource } = place;
    const { vocabularies, refusal } = resource.dialect;
    if (refusal) refuseKeyword('UNSUPPORTED', '$schema', location, refusal);
    subschemas.push(subschema);
    if (!isObject(schema)) {
      subschema.impossible = !schema;
      return;
    }

    const { discriminator, ...assertions } = linkKeywords(subschema, place, scope);
    if (catalogue.isOnlyReference(schema, resource.dialect)) {
      subschema.keywords = { $ref: assertions.$ref as Subschema };
      return;
    }
    subschema.keywords = modernize(assertions, location);
    if (options.formats || vocabularies?.has('format-assertion'))
      subschema.format = formatRules(schema.format, location);
    const holder = assertions.nullable && !assertions.type ? admitNull(subschema) : subschema;
    if (holder !== subschema) subschemas.push(holder);
    const union = assertions.oneOf ? 'oneOf' : 'anyOf';
    if (discriminator && inheritance?.listsChildren(place)) {
      // Its children do not inherit the union, which would lead back to them.
      linkFamily(subschema, place, scope, holder.keywords[union]);
      delete holder.keywords[union];
    } else if (discriminator && assertions[union])
      discriminators.set(holder, linkDiscriminator(place, scope, discriminator as Fields));
    else linkFamily(subschema, place, scope);
  }

  const root = subschemaAt(start, new Scope());
  for (const entry of todo) fill(...entry);
  refuseLoops(subschemas);

  // These look into other subschemas, so they wait until all are filled.
  if (subschemas.some(({ keywords }) => keywords.unevaluatedItems)) {
    for (const [subschema, { resource }] of todo)
      if (resource.dialect.draft === 'draft-2019-09') concealContains(subschema);
  }
  for (const [union, discriminator] of discriminators) discriminate(union, discriminator);
  if (families.length) {
    subschemas.push(...chooseChildren(families));
    refuseLoops(subschemas);
  }
  if (options.direction) direct(subschemas, options.direction);
  return { root, ignoresLaterKeywords };
}

/** Keeps a keyword that the draft does not have, for an export to give back. */
function annotate(
  subschema: Subschema,
  { schema, location, resource }: Place,
  keyword: string,
): void {
  if (keyword === '$recursiveRef')
    refuseKeyword('UNSUPPORTED', keyword, location, 'it belongs to draft 2019-09');
  // A keyword of another draft would come to assert when it is exported.
  if (Object.values(GRAMMARS).some((other) => other.has(keyword))) return;
  const onlyOpenAPI = isOpenAPI(resource.dialect.draft) && OPENAPI_ANNOTATION.test(keyword);
  const annotations = onlyOpenAPI ? (subschema.openAPI ??= {}) : subschema.annotations;
  put(annotations, keyword, copy((schema as Fields)[keyword]));
}
