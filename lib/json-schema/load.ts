import type { FromJSONSchemaOptions } from '../../types/json-schema.js';
import { isObject, isPlain } from '../engine/data/values.js';
import { wrap, type Node } from '../engine/node.js';
import { withHint } from '../issues/stack.js';
import { BARRED_BY } from './document/direction.js';
import { GRAMMARS } from './document/grammar.js';
import { link, type Source } from './document/link.js';
import { defaultOf } from './document/subschema.js';
import { demandChoice, demandOption } from './error.js';
import { defaultNode } from './nodes/defaults.js';
import { runWithHint } from './nodes/hinted.js';
import { Translator, type Loaded } from './translate/translator.js';

export function demandLoadOptions(options: FromJSONSchemaOptions): void {
  demandOption(isObject(options), 'options', options, 'an object');
  const { draft, formats, refSiblings, laterKeywords, direction, schemas = {} } = options;
  demandChoice('draft', draft, Object.keys(GRAMMARS));
  demandChoice('formats', formats, [true, false]);
  demandChoice('refSiblings', refSiblings, [true, false]);
  demandChoice('laterKeywords', laterKeywords, [true, false]);
  demandChoice('direction', direction, Object.keys(BARRED_BY));
  demandOption(isObject(schemas) && isPlain(schemas), 'schemas', schemas, 'documents by URI');
}

const HINT =
  'The document uses keywords that its draft does not have. Load it with { laterKeywords: true }.';

/** Finds the schema to load. The options decide which keywords hold subschemas with identifiers. */
type Open = (options: FromJSONSchemaOptions) => Source;

function translate(open: Open, options: FromJSONSchemaOptions) {
  const { root, ignoresLaterKeywords } = link(open(options), options);
  const node = defaultNode(new Translator().document(root), defaultOf(root));
  return { node, subschema: root, ignoresLaterKeywords };
}

/** The node of the schema that `open` finds. */
export function load(open: Open, options: FromJSONSchemaOptions): Loaded {
  // It serves only for a hint, so it is loaded at the first refusal, and may fail to load.
  let later: { node?: Node } | undefined;
  function withLaterKeywords(): Node | undefined {
    try {
      later ??= translate(open, { ...options, laterKeywords: true });
    } catch {
      later = {};
    }
    return later.node;
  }

  try {
    const { node, subschema, ignoresLaterKeywords } = translate(open, options);
    const hinting = ignoresLaterKeywords ? { run: runWithHint(node, withLaterKeywords, HINT) } : {};
    return Object.assign(wrap('meta', node, hinting), { subschema });
  } catch (error) {
    throw !options.laterKeywords && withLaterKeywords() ? withHint(error as Error, HINT) : error;
  }
}
