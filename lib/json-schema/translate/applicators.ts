import type { Node } from '../../engine/node.js';
import { notNode } from '../../validators/not.js';
import { unknownNode } from '../../validators/unknown.js';
import type { Keywords, Subschema, TypeName } from '../document/subschema.js';
import { conditionalNode } from '../nodes/conditional.js';
import { conjunction } from '../nodes/conjunction.js';
import { constantsNode, isPrimitive, neverNode } from '../nodes/constants.js';
import { brief } from '../nodes/name.js';
import { unionNode } from '../nodes/union.js';
import { translateDependencies } from './objects.js';
import type { Translator } from './translator.js';
import { translateTypes } from './types.js';
import { translateUnevaluated } from './unevaluated.js';

/** The node of all keywords of a subschema. `settled` are the types that its value is known to have. */
export function translateKeywords(
  subschema: Subschema,
  translator: Translator,
  settled?: readonly TypeName[],
): Node {
  if (subschema.impossible) return neverNode(subschema.absence);
  const { keywords } = subschema;
  const { type, $ref, allOf = [], anyOf, oneOf, not } = keywords;
  const types = type ? [type].flat() : settled;
  const within = (each: Subschema): Node => translator.nodeWithin(each, types);
  const union = (branches: Subschema[], exclusive: boolean): Node =>
    branches.length > 1 ? unionNode(branches.map(within), exclusive) : within(branches[0]);

  const parts = [
    ...withConstants(translateTypes(subschema, translator, types), keywords),
    $ref && translator.reference($ref),
    ...allOf.map(within),
    anyOf && union(anyOf, false),
    oneOf && union(oneOf, true),
    not && negation(within(not)),
    translateCondition(keywords, within),
    ...translateDependencies(keywords, within),
    ...translateUnevaluated(subschema, translator),
  ];
  const node = conjunction(parts.filter((part) => !!part));
  // A union looks for its tag among the declared keys of each branch.
  return subschema.tags ? Object.assign(node, { props: parts[0]!.props }) : node;
}

/** Primitive constants that have the type say it all, and as one literal they can tag a union. */
function withConstants(typed: Node, keywords: Keywords): Node[] {
  const lists = ['const' in keywords ? [keywords.const] : undefined, keywords.enum];
  const [values, more] = lists.filter((list) => !!list);
  if (!values) return [typed];
  const parts = values.every(isPrimitive)
    ? [constantsNode(values.filter((value) => typed.test(value, 1)))]
    : [typed, constantsNode(values)];
  return more ? [...parts, constantsNode(more)] : parts;
}

function negation(negated: Node): Node {
  if (negated === unknownNode) return neverNode();
  return brief<Node>({
    ...notNode(negated),
    emit(g, v) {
      g.require(`!${g.test(negated, v)}`);
      return v;
    },
  });
}

function translateCondition(
  { if: condition, then, else: otherwise }: Keywords,
  within: (subschema: Subschema) => Node,
): Node | undefined {
  if (!condition || !(then || otherwise)) return undefined;
  return conditionalNode(within(condition), then && within(then), otherwise && within(otherwise));
}
