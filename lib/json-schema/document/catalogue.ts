import type { Draft, FromJSONSchemaOptions } from '../../../types/json-schema.js';
import { allDistinct } from '../../engine/data/fingerprint.js';
import { isObject, type Fields } from '../../engine/data/values.js';
import { fromPointer } from '../../issues/pointer.js';
import { render } from '../../issues/render.js';
import { demandOption, refuseKeyword } from '../error.js';
import { dialectOf, type Dialect } from './dialect.js';
import { isSchema } from './forms.js';
import { grammarOf, GRAMMARS, predates2019, type Grammar } from './grammar.js';
import { displayURI, locate, NO_BASE, resolveURI } from './uri.js';

/** A schema as it is written, and where. */
export interface Place {
  schema: unknown;
  location: string;
  resource: Resource;
}

/** A document, or a part of one with an `$id` of its own. */
export interface Resource {
  uri: string;
  dialect: Dialect;
  anchors: Map<string, Place[]>;
  /** A `$recursiveAnchor` is one too, whose name is the empty fragment of `#`. */
  dynamicAnchors: Map<string, Place>;
  /** The places of its whole document, by their schema. */
  document: Map<unknown, Place>;
}

function register(names: Map<string, Place[]>, name: string, place: Place): void {
  names.set(name, [...(names.get(name) ?? []), place]);
}

/** Knows the documents, and finds schemas in them by URI. */
export class Catalogue {
  readonly root: Place;
  private readonly given = new Map<string, unknown>();
  private readonly unread = new Set<string>();
  private readonly resources = new Map<string, Place[]>();
  private readonly chosen: Draft | undefined;
  private readonly refSiblings: boolean;
  private readonly laterKeywords: boolean;

  constructor(document: unknown, options: FromJSONSchemaOptions) {
    const { draft, schemas = {}, refSiblings, laterKeywords } = options;
    this.chosen = draft;
    this.refSiblings = !!refSiblings;
    this.laterKeywords = !!laterKeywords;
    for (const [name, schema] of Object.entries(schemas)) {
      const [uri, fragment] = resolveURI(name, NO_BASE) ?? [];
      demandOption(uri && !fragment, 'key of schemas', name, 'a URI with no fragment');
      demandOption(isSchema(schema), `document for ${render(name)}`, schema, 'a schema');
      this.given.set(uri!, schema);
      this.unread.add(uri!);
    }
    // A document that is also among the others has its base from there.
    const [home = NO_BASE] = [...this.given].find(([, schema]) => schema === document) ?? [];
    const dialect = this.dialectIn(document, { draft: 'draft-2020-12' });
    this.root = this.read(home, document, { ...dialect, draft: draft ?? dialect.draft });
  }

  /** The place of a subschema that lies at `keys` below another. */
  below(parent: Place, schema: unknown, keys: readonly (string | number)[]): Place {
    const { resource, location } = parent;
    return (
      resource.document.get(schema) ??
      this.scan({ schema, resource, location: locate(location, keys) })
    );
  }

  /** The place of a named schema in an OpenAPI document, which may have a dialect of its own. */
  component(name: string, schema: unknown, $schema?: unknown): Place {
    const { resource } = this.root;
    const location = locate(this.root.location, ['components', 'schemas', name]);
    const stated = typeof $schema === 'string' ? this.dialectNamed($schema) : resource.dialect;
    // Documents name plain 2020-12 as their dialect, and still mean their discriminators.
    const draft = stated.draft === 'draft-2020-12' ? 'openapi-3.1' : stated.draft;
    const dialect = { ...stated, draft };
    return (
      resource.document.get(schema) ??
      this.scan({ schema, location, resource: { ...resource, dialect } })
    );
  }

  /** Whether a schema has a `$ref` that overrules the keywords beside it. */
  isOnlyReference(schema: Fields, { draft }: Dialect): boolean {
    return schema.$ref !== undefined && predates2019(draft) && !this.refSiblings;
  }

  /** What a reference leads to, with its fragment. */
  resolve(from: Place, keyword: string, reference: string): [Place, fragment: string] {
    const refuse = (problem: 'INVALID' | 'UNRESOLVED', reason: string): never =>
      refuseKeyword(problem, keyword, from.location, `${render(reference)} ${reason}`);
    const only = (places: Place[] | undefined, absence: string): Place => {
      const [first, ...others] = places ?? refuse('UNRESOLVED', absence);
      const rivals = others.filter(({ resource }) => resource.document === first.resource.document);
      return rivals.some(({ schema }) => allDistinct([schema, first.schema], Infinity))
        ? refuse('INVALID', 'names more than one schema')
        : first;
    };

    const [uri, fragment] =
      resolveURI(reference, from.resource.uri) ?? refuse('INVALID', 'is not a URI reference');
    const own = this.resources.get(uri)?.filter(({ resource }) => resource === from.resource);
    const top = only(
      own?.length ? own : this.find(uri),
      'is in no document that was given; hand it in with the option "schemas"',
    );
    if (fragment && !fragment.startsWith('/'))
      return [only(top.resource.anchors.get(fragment), 'names no anchor'), fragment];
    const target = this.follow(top, fragment) ?? refuse('UNRESOLVED', 'leads nowhere');
    return isSchema(target.schema) ? [target, fragment] : refuse('INVALID', 'is not a schema');
  }

  private find(uri: string): Place[] | undefined {
    // An `$id` may be in any document, but the one with that very URI is the likeliest.
    for (const next of [uri, ...this.unread]) {
      if (this.resources.has(uri)) break;
      const schema = this.given.get(next);
      const { draft } = this.root.resource.dialect;
      if (this.unread.has(next)) this.read(next, schema, this.dialectIn(schema, { draft }));
    }
    return this.resources.get(uri);
  }

  private follow(top: Place, pointer: string): Place | undefined {
    let [nearest, value, rest] = [top, top.schema, [] as string[]];
    for (const key of fromPointer(pointer)) {
      if (typeof value !== 'object' || !value || !Object.hasOwn(value, key)) return undefined;
      value = (value as Fields)[key];
      const known = top.resource.document.get(value);
      [nearest, rest] = known ? [known, []] : [nearest, [...rest, key]];
    }
    return rest.length ? this.below(nearest, value, rest) : nearest;
  }

  private read(uri: string, schema: unknown, dialect: Dialect): Place {
    this.unread.delete(uri);
    const resource = this.resource(uri, dialect, new Map());
    const place = { schema, resource, location: `${displayURI(uri)}#` };
    register(this.resources, uri, place);
    return this.scan(place, true);
  }

  private resource(uri: string, dialect: Dialect, document: Resource['document']): Resource {
    return { uri, dialect, document, anchors: new Map(), dynamicAnchors: new Map() };
  }

  private dialectIn(schema: unknown, inherited: Dialect): Dialect {
    if (!isObject(schema) || typeof schema.$schema !== 'string') return inherited;
    return this.dialectNamed(schema.$schema, this.chosen);
  }

  private dialectNamed($schema: string, otherwise?: Draft): Dialect {
    const find = (uri: string): unknown => this.given.get(resolveURI(uri, NO_BASE)?.[0] ?? uri);
    return dialectOf($schema, find, otherwise);
  }

  /** Notes the identifiers in a schema and all below it. What is malformed is for the linker to say. */
  private scan(top: Place, isDocument = false): Place {
    if (!isObject(top.schema)) return top;
    const { document } = top.resource;
    document.set(top.schema, top);
    const places = [top];
    for (const place of places) {
      this.identify(place, isDocument && place === top);
      for (const [schema, keys] of subschemasOf(
        place,
        grammarOf(place.resource.dialect.draft, this.laterKeywords),
      )) {
        if (!isObject(schema) || document.has(schema)) continue;
        const inner = { schema, resource: place.resource, location: locate(place.location, keys) };
        document.set(schema, inner);
        places.push(inner);
      }
    }
    return top;
  }

  private identify(place: Place, isDocument: boolean): void {
    const schema = place.schema as Fields;
    const outer = place.resource;
    const dialect = isDocument ? outer.dialect : this.dialectIn(schema, outer.dialect);
    const grammar = GRAMMARS[dialect.draft];
    const stated = (keyword: string): unknown => grammar.has(keyword) && schema[keyword];

    const id = stated('$id') || stated('id');
    // A document with both `$ref` and an identifier at its top means both, in any draft.
    const counts = typeof id === 'string' && (isDocument || !this.isOnlyReference(schema, dialect));
    const [uri = outer.uri, fragment] = (counts && resolveURI(id, outer.uri)) || [];
    if (uri !== outer.uri) {
      place.resource = this.resource(uri, dialect, outer.document);
      register(this.resources, uri, place);
    }

    const { anchors, dynamicAnchors } = place.resource;
    const dynamicAnchor = stated('$dynamicAnchor');
    const names = predates2019(dialect.draft) ? [fragment] : [schema.$anchor, dynamicAnchor];
    for (const name of names) if (name && typeof name === 'string') register(anchors, name, place);
    if (typeof dynamicAnchor === 'string') dynamicAnchors.set(dynamicAnchor, place);
    const startsResource = isDocument || place.resource !== outer;
    if (startsResource && stated('$recursiveAnchor') === true) dynamicAnchors.set('', place);
  }
}

function* subschemasOf(
  { schema }: Place,
  grammar: ReadonlyMap<string, Grammar>,
): Generator<[unknown, string[]]> {
  for (const [keyword, value] of Object.entries(schema as Fields)) {
    const holds = grammar.get(keyword)?.holds;
    if (!holds || typeof value !== 'object' || !value) continue;
    if (holds === 'schemas' && !Array.isArray(value)) yield [value, [keyword]];
    else for (const [key, each] of Object.entries(value)) yield [each, [keyword, key]];
  }
}
