import type { Described, FromJSONSchemaOptions, JSONSchema } from '../../types/json-schema.js';
import type { Validator } from '../../types/validator.js';
import { isObject, isPlain } from '../engine/data/values.js';
import { define } from '../engine/define.js';
import { wrap } from '../engine/node.js';
import { render } from '../issues/render.js';
import { GRAMMARS, isSchema } from './document/grammar.js';
import { link } from './document/link.js';
import { defaultOf } from './document/subschema.js';
import { demandChoice, demandOption, raise } from './error.js';
import { defaultNode } from './nodes/defaults.js';
import { Translator } from './translate/translator.js';

function demandOptions(options: FromJSONSchemaOptions): void {
  demandOption(isObject(options), 'options', options, 'an object');
  const { draft, formats, schemas = {} } = options;
  demandChoice('draft', draft, Object.keys(GRAMMARS));
  demandChoice('formats', formats, [true, false]);
  demandOption(isObject(schemas) && isPlain(schemas), 'schemas', schemas, 'documents by URI');
}

/**
 * The validator of a JSON Schema document, draft 2020-12 or draft-07. Its type comes from a document
 * that is written in place or `as const`, or else from the type argument.
 *
 * @example
 * const point = schema(fromJSONSchema({ type: 'array', items: { type: 'number' }, maxItems: 2 }));
 * const settings = fromJSONSchema<Settings>(JSON.parse(text));
 */
export function fromJSONSchema<T = never, const Document extends JSONSchema = JSONSchema>(
  document: Document,
  options: FromJSONSchemaOptions = {},
): [T] extends [never]
  ? Validator<Described<Document, 'output'>, Described<Document, 'input'>>
  : Validator<T, T> {
  demandOptions(options);
  if (!isSchema(document)) {
    const message = `Invalid JSON Schema ${render(document)}: expected an object or a boolean`;
    raise('E_JSON_SCHEMA_INVALID', message, { location: '#' });
  }
  const subschema = link(document, options);
  const node = defaultNode(new Translator().document(subschema), defaultOf(subschema));
  return define(Object.assign(wrap('meta', node, {}), { subschema }));
}
