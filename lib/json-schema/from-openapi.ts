import type { ComponentName, ComponentValidator } from '../../types/json-schema-infer.js';
import type { Draft, FromOpenAPIOptions } from '../../types/json-schema.js';
import { isObject, read, type Fields } from '../engine/data/values.js';
import { define } from '../engine/define.js';
import { render } from '../issues/render.js';
import { suggest } from '../issues/suggest.js';
import { Catalogue } from './document/catalogue.js';
import { isSchema } from './document/forms.js';
import { demandOption, demandOptionNames, raise, refuseKeyword } from './error.js';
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
  demandOptionNames(options, ['direction', 'formats', 'refSiblings', 'schemas']);
  demandOption(typeof name === 'string', 'name', name, 'the name of a schema');
  if (!isObject(document)) {
    const message = `Invalid OpenAPI document ${render(document)}: expected an object`;
    raise('E_JSON_SCHEMA_INVALID', message, { location: '#' });
  }
  const draft = draftOf(document);
  const schemas = schemasWith(name, document);
  const catalogue = new Catalogue(document, { ...options, draft });
  if (draft === 'openapi-3.0')
    return define(load(catalogue, catalogue.component(name, schemas[name]), options));

  // In 3.1 a reference can name the `$id` or the anchor of any component.
  const places = new Map(
    Object.entries(schemas).map(([key, schema]) => {
      const $schema = (isObject(schema) && schema.$schema) || document.jsonSchemaDialect;
      return [key, catalogue.component(key, schema, $schema)];
    }),
  );
  return define(load(catalogue, places.get(name)!, options));
}
