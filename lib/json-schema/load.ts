import type { FromJSONSchemaOptions } from '../../types/json-schema.js';
import { isObject, isPlain } from '../engine/data/values.js';
import { wrap } from '../engine/node.js';
import type { Catalogue, Place } from './document/catalogue.js';
import { BARRED_BY } from './document/direction.js';
import { GRAMMARS } from './document/grammar.js';
import { link } from './document/link.js';
import { defaultOf } from './document/subschema.js';
import { demandChoice, demandOption } from './error.js';
import { defaultNode } from './nodes/defaults.js';
import { Translator, type Loaded } from './translate/translator.js';

export function demandLoadOptions(options: FromJSONSchemaOptions): void {
  demandOption(isObject(options), 'options', options, 'an object');
  const { draft, formats, refSiblings, direction, schemas = {} } = options;
  demandChoice('draft', draft, Object.keys(GRAMMARS));
  demandChoice('formats', formats, [true, false]);
  demandChoice('refSiblings', refSiblings, [true, false]);
  demandChoice('direction', direction, Object.keys(BARRED_BY));
  demandOption(isObject(schemas) && isPlain(schemas), 'schemas', schemas, 'documents by URI');
}

/** The node of the schema at one place in the documents. */
export function load(catalogue: Catalogue, start: Place, options: FromJSONSchemaOptions): Loaded {
  const subschema = link(catalogue, start, options);
  const node = defaultNode(new Translator().document(subschema), defaultOf(subschema));
  return Object.assign(wrap('meta', node, {}), { subschema });
}
