import type { Node } from '../../../engine/node.js';
import { withBounds } from '../bounds.js';
import type { Written } from '../json.js';
import { cannotSay, type Site } from '../site.js';

/** By the name of a class, so that the driver need not be loaded. */
const CLASSES = new Map(
  Object.entries({
    ObjectId: 'objectId',
    Decimal128: 'decimal',
    Long: 'long',
    Int32: 'int',
    Double: 'double',
    Timestamp: 'timestamp',
    Binary: 'binData',
    UUID: 'binData',
    Buffer: 'binData',
    Uint8Array: 'binData',
    Date: 'date',
    RegExp: 'regex',
    BSONRegExp: 'regex',
    MinKey: 'minKey',
    MaxKey: 'maxKey',
  }),
);

function instance(node: Node, site: Site): Written {
  const bsonType = CLASSES.get(node.name().replace('instance of ', ''));
  return bsonType ? { bsonType } : cannotSay(node, site);
}

/** The kinds of validator whose values BSON has and JSON lacks. */
export const BSON_KINDS = new Map<string, (node: Node, site: Site) => Written>([
  // `minimum` and `maximum` take numbers only.
  [
    'date',
    (node, site) => ({ bsonType: 'date', ...(node.rules!.length && cannotSay(node, site)) }),
  ],
  ['bigint', (node, site) => withBounds({ bsonType: 'long' }, node, site)],
  ['instance', instance],
]);
