import type { DocumentValidator } from '../../types/json-schema-infer.js';
import type { FromJSONSchemaOptions, JSONSchema } from '../../types/json-schema.js';
import { define } from '../engine/define.js';
import { render } from '../issues/render.js';
import { Catalogue } from './document/catalogue.js';
import { isSchema } from './document/forms.js';
import type { Source } from './document/link.js';
import { raise } from './error.js';
import { demandLoadOptions, load } from './load.js';

/**
 * The validator of a JSON Schema document, of draft-04 or later. Its type comes from a document
 * that is written in place or `as const`, or else from the type argument.
 *
 * @example
 * const point = schema(fromJSONSchema({ type: 'array', items: { type: 'number' }, maxItems: 2 }));
 * const settings = fromJSONSchema<Settings>(JSON.parse(text));
 */
export function fromJSONSchema<
  T = never,
  const Document extends JSONSchema = JSONSchema,
  Draft extends FromJSONSchemaOptions['draft'] = FromJSONSchemaOptions['draft'],
  Direction extends FromJSONSchemaOptions['direction'] = FromJSONSchemaOptions['direction'],
>(
  document: Document,
  options: FromJSONSchemaOptions & { draft?: Draft; direction?: Direction } = {},
): DocumentValidator<T, Document, Document, Draft, Direction> {
  demandLoadOptions(options);
  if (!isSchema(document)) {
    const message = `Invalid JSON Schema ${render(document)}: expected an object or a boolean`;
    raise('E_JSON_SCHEMA_INVALID', message, { location: '#' });
  }
  function open(reading: FromJSONSchemaOptions): Source {
    const catalogue = new Catalogue(document, reading);
    return { catalogue, start: catalogue.root };
  }
  return define(load(open, options));
}
