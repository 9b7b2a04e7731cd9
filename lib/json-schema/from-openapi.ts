import type { ComponentName, ComponentValidator } from '../../types/json-schema-infer.js';
import type { Draft, FromOpenAPIOptions } from '../../types/json-schema.js';
import { isObject, read, type Fields } from '../engine/data/values.js';
import { define } from '../engine/define.js';
import { render } from '../issues/render.js';
import { withHint } from '../issues/stack.js';
import { suggest } from '../issues/suggest.js';
import { Catalogue, type Place } from './document/catalogue.js';
import { isSchema } from './document/forms.js';
import { Inheritance } from './document/inheritance.js';
import type { Source } from './document/link.js';
import { demandChoice, demandOption, demandOptionNames, raise, refuseKeyword } from './error.js';
import { demandLoadOptions, load } from './load.js';

function draftOf({ openapi, swagger }: Fields): Draft {
  if (typeof openapi === 'string' && /^3\.0(\.|$)/.test(openapi)) return 'openapi-3.0';
  if (typeof openapi === 'string' && /^3\.1(\.|$)/.test(openapi)) return 'openapi-3.1';
  const reason = `expected "3.0.x" or "3.1.x" but got ${render(openapi ?? swagger)}`;
  if (openapi === undefined && swagger !== undefined)
    refuseKeyword('UNSUPPORTED', 'swagger', '#', reason);
  return refuseKeyword(
    typeof openapi === 'string' ? 'UNSUPPORTED' : 'INVALID',
    'openapi',
    '#',
    reason,
  );
}

/** The schemas of a document's components, which must have one of this name. */
function schemasWith(name: string, { components }: Fields): Fields {
  const schemas = isObject(components) && isObject(components.schemas) ? components.schemas : {};
  const schema = read(schemas, name);
  if (schema === undefined) {
    const near = suggest(name, Object.keys(schemas));
    const advice = near === undefined ? '' : `; did you mean ${render(near)}?`;
    refuseKeyword('UNRESOLVED', 'schemas', '#/components', `it has no ${render(name)}${advice}`);
  }
  if (!isSchema(schema)) {
    const reason = `expected ${render(name)} to be a schema but got ${render(schema)}`;
    refuseKeyword('INVALID', 'schemas', '#/components', reason);
  }
  return schemas;
}

/** The message lists the options that it always has, and the hint the others. */
function demandKnownOptions({ ...options }: FromOpenAPIOptions): void {
  delete options.discriminator;
  delete options.laterKeywords;
  try {
    demandOptionNames(options, ['direction', 'formats', 'refSiblings', 'schemas']);
  } catch (error) {
    throw withHint(error as Error, '"discriminator" and "laterKeywords" are options too.');
  }
}

/**
 * The validator of one schema in `components.schemas` of an OpenAPI 3.0 or 3.1 document.
 *
 * @example
 * const newPet = schema(fromOpenAPI<Pet>(document, 'Pet', { direction: 'request' }));
 */
export function fromOpenAPI<
  T = never,
  const Document extends object = object,
  Name extends string = string,
  Direction extends FromOpenAPIOptions['direction'] = FromOpenAPIOptions['direction'],
>(
  document: Document,
  name: ComponentName<Document, Name>,
  options: FromOpenAPIOptions & { direction?: Direction } = {},
): ComponentValidator<T, Document, Name, Direction> {
  demandLoadOptions(options);
  demandKnownOptions(options);
  demandChoice('discriminator', options.discriminator, [true, false]);
  demandOption(typeof name === 'string', 'name', name, 'the name of a schema');
  if (!isObject(document)) {
    const message = `Invalid OpenAPI document ${render(document)}: expected an object`;
    raise('E_JSON_SCHEMA_INVALID', message, { location: '#' });
  }
  const draft = draftOf(document);
  const schemas = schemasWith(name, document);
  const { jsonSchemaDialect } = document;

  function open(reading: FromOpenAPIOptions): Source {
    const catalogue = new Catalogue(document, { ...reading, draft });
    function placeOf(key: string): Place {
      const schema = schemas[key];
      const $schema = (isObject(schema) && schema.$schema) || jsonSchemaDialect;
      return catalogue.component(key, schema, draft === 'openapi-3.1' ? $schema : undefined);
    }
    // In 3.1 a reference can name the `$id` or the anchor of any component, and any may be a child.
    const names = draft === 'openapi-3.1' || reading.discriminator ? Object.keys(schemas) : [name];
    const places = new Map(names.map((key) => [key, placeOf(key)]));
    const inheritance = reading.discriminator ? new Inheritance(catalogue, places) : undefined;
    return { catalogue, start: places.get(name)!, inheritance };
  }
  return define(load(open, options));
}
