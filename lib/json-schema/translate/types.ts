import type { Node } from '../../engine/node.js';
import { arrayNode } from '../../validators/array.js';
import { boolean } from '../../validators/boolean.js';
import { literalNode } from '../../validators/literal.js';
import { nullableNode } from '../../validators/nullable.js';
import { nodeOf } from '../../validators/spec.js';
import { unknownNode } from '../../validators/unknown.js';
import { TYPES, type Subschema, type TypeName } from '../document/subschema.js';
import { byTypeNode, type ValueType } from '../nodes/by-type.js';
import { translateArray } from './arrays.js';
import { translateObject } from './objects.js';
import { translateNumber, translateString } from './scalars.js';
import type { Translator } from './translator.js';

const TRANSLATIONS: Record<TypeName, (subschema: Subschema, translator: Translator) => Node> = {
  object: translateObject,
  array: translateArray,
  string: translateString,
  integer: ({ keywords }) => translateNumber(keywords, true),
  number: ({ keywords }) => translateNumber(keywords, false),
  boolean: () => nodeOf(boolean),
  null: () => ({ ...literalNode([null]), code: 'INVALID_TYPE' }),
};

/** The keywords that speak about values of one type, and let all others pass. */
const KEYWORDS: [TypeName, RegExp][] = [
  ['object', /^(properties|(pattern|additional|min|max)Properties|propertyNames|required)$/],
  ['array', /^(items|(prefix|min|max|unique)Items|contains)$/],
  ['string', /^(minLength|maxLength|pattern|format)$/],
  ['number', /^(minimum|maximum|exclusiveM.*|multipleOf)$/],
];

function constrainedTypes({ keywords, format }: Subschema): TypeName[] {
  const names = [...Object.keys(keywords), ...(format ? ['format'] : [])];
  const used = KEYWORDS.filter(([, pattern]) => names.some((name) => pattern.test(name)));
  return used.map(([type]) => type);
}

/** The node of `type`, with the keywords of each type. Without `types`, any type is allowed. */
export function translateTypes(
  subschema: Subschema,
  translator: Translator,
  types: readonly TypeName[] | undefined,
): Node {
  if (!subschema.keywords.type && !constrainedTypes(subschema).length) return unknownNode;
  const wanted = types ?? constrainedTypes(subschema);
  const branches = new Map<ValueType, Node>();
  // `number` comes after `integer` here, and so takes its place where both are allowed.
  for (const type of TYPES.filter((each) => wanted.includes(each)))
    branches.set(type === 'integer' ? 'number' : type, TRANSLATIONS[type](subschema, translator));

  if (!types) {
    // A writer that knew of the object alone would write the `length` of an array as a plain key.
    if (branches.has('object') && !branches.has('array'))
      branches.set('array', arrayNode(unknownNode));
    return byTypeNode(branches, true);
  }
  const [first] = branches.values();
  if (branches.size === 1) return first;
  return branches.size === 2 && branches.has('null')
    ? nullableNode(first)
    : byTypeNode(branches, false);
}
