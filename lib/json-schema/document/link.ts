import type { FromJSONSchemaOptions } from '../../../types/json-schema.js';
import { copy } from '../../engine/data/copy.js';
import { isObject, put, type Fields } from '../../engine/data/values.js';
import { render } from '../../issues/render.js';
import { refuseKeyword } from '../error.js';
import { formatRules } from '../formats/rules.js';
import { Catalogue, type Place, type Resource } from './catalogue.js';
import { GRAMMARS, type Grammar } from './grammar.js';
import { refuseLoops } from './loops.js';
import type { Keywords, Subschema } from './subschema.js';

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

/** Keywords as they are linked, before those of other drafts are put in the terms of 2020-12. */
type Written = Omit<Keywords, 'items'> & {
  items?: Subschema | Subschema[];
  additionalItems?: Subschema;
  dependencies?: Map<string, Subschema | string[]>;
  $dynamicRef?: Subschema;
};

/** Checks a document, and gives its root with all references followed. */
export function link(document: unknown, options: FromJSONSchemaOptions): Subschema {
  const catalogue = new Catalogue(document, options);
  const todo: [Subschema, Place, Scope][] = [];

  function subschemaAt(place: Place, outer: Scope): Subschema {
    const scope = outer.enter(place.resource);
    if (!scope.linked.has(place)) {
      const subschema = { location: place.location, keywords: {}, annotations: {} };
      scope.linked.set(place, subschema);
      todo.push([subschema, place, scope]);
    }
    return scope.linked.get(place)!;
  }

  function follow(place: Place, scope: Scope, keyword: string, reference: string): Subschema {
    if (todo.length > MOST_SUBSCHEMAS)
      refuseKeyword('UNSUPPORTED', keyword, place.location, 'it leads to too many subschemas');
    const [target, fragment] = catalogue.resolve(place, keyword, reference);
    const dynamic = keyword === '$dynamicRef' && target.resource.dynamicAnchors.has(fragment);
    return subschemaAt((dynamic && scope.anchors.get(fragment)) || target, scope);
  }

  function linkValue(place: Place, scope: Scope, keyword: string, { holds }: Grammar): unknown {
    const value = (place.schema as Fields)[keyword];
    const inner = (schema: unknown, ...keys: (string | number)[]): unknown =>
      Array.isArray(schema)
        ? copy(schema)
        : subschemaAt(catalogue.below(place, schema, [keyword, ...keys]), scope);
    if (keyword === '$ref' || keyword === '$dynamicRef')
      return follow(place, scope, keyword, value as string);
    if (!holds) return copy(value);
    if (holds === 'entries')
      return new Map(Object.entries(value as Fields).map(([key, each]) => [key, inner(each, key)]));
    return Array.isArray(value) ? value.map((each, index) => inner(each, index)) : inner(value);
  }

  function fill(subschema: Subschema, place: Place, scope: Scope): void {
    const { schema, location, resource } = place;
    const { draft, vocabularies, refusal } = resource.dialect;
    if (refusal) refuseKeyword('UNSUPPORTED', '$schema', location, refusal);
    if (!isObject(schema)) return void (subschema.impossible = !schema);

    const onlyRef = draft === 'draft-07' && schema.$ref !== undefined;
    const written: Fields = {};
    for (const [keyword, value] of Object.entries(schema)) {
      const grammar = GRAMMARS[draft].get(keyword);
      if (value === undefined || (grammar && vocabularies?.has(grammar.vocabulary) === false))
        continue;
      if (keyword === '$recursiveRef')
        refuseKeyword('UNSUPPORTED', keyword, location, 'it belongs to draft 2019-09');
      if (!grammar) {
        // A keyword of the other draft would come to assert when it is exported.
        if (!Object.values(GRAMMARS).some((other) => other.has(keyword)))
          put(subschema.annotations, keyword, copy(value));
      } else if (!grammar.test(value)) {
        const reason = `expected ${grammar.expected} but got ${render(value)}`;
        refuseKeyword('INVALID', keyword, location, reason);
      } else {
        // Definitions are linked only to be checked, and identifiers have done their work.
        const linked = linkValue(place, scope, keyword, grammar);
        const asserts = /[rR]ef$/.test(keyword) || !(onlyRef || grammar.vocabulary === 'core');
        if (asserts) written[keyword] = linked;
      }
    }
    subschema.keywords = modernize(written, location);
    if (!onlyRef && (options.formats || vocabularies?.has('format-assertion')))
      subschema.format = formatRules(schema.format, location);
  }

  const root = subschemaAt(catalogue.root, new Scope());
  for (const entry of todo) fill(...entry);
  refuseLoops(todo.map(([subschema]) => subschema));
  return root;
}

function modernize(written: Written, location: string): Keywords {
  const { items, additionalItems, dependencies, $dynamicRef, ...common } = written;
  const keywords: Keywords = common;
  const also = (more: Keywords): void => {
    if (Object.keys(more).some((keyword) => keyword in keywords))
      (keywords.allOf ??= []).push({ location, keywords: more, annotations: {} });
    else Object.assign(keywords, more);
  };

  if (Array.isArray(items) && items.length) also({ prefixItems: items });
  const rest = Array.isArray(items) ? additionalItems : items;
  if (rest) also({ items: rest });
  if ($dynamicRef) also({ $ref: $dynamicRef });

  const entries = [...(dependencies ?? [])];
  const names = entries.filter((entry): entry is [string, string[]] => Array.isArray(entry[1]));
  const schemas = entries.filter((entry): entry is [string, Subschema] => !Array.isArray(entry[1]));
  if (names.length) also({ dependentRequired: Object.fromEntries(names) });
  if (schemas.length) also({ dependentSchemas: new Map(schemas) });
  return keywords;
}
