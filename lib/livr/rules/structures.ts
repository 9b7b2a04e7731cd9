import { isObject } from '../../engine/data/values.js';
import type { Node } from '../../engine/node.js';
import { chainStep } from '../nodes/chain.js';
import { eitherStep } from '../nodes/either.js';
import { listNode } from '../nodes/list.js';
import { structureStep } from '../nodes/step.js';
import { variantNode } from '../nodes/variant.js';
import type { Rule, Use } from '../use.js';

function objectOf(use: Use): Node {
  const rules = use.only(isObject, 'one object with the rules of each field');
  return use.translator.fields(rules, use.within());
}

function variantOf(use: Use): Node {
  const [selector, table, ...surplus] = use.args;
  use.expect(
    typeof selector === 'string' && isObject(table) && Object.keys(table).length && !surplus.length,
    'the name of a field, and the rules for each of its values',
  );
  const variants = Object.entries(table).map(
    ([choice, rules]) => [choice, use.translator.fields(rules, use.within(1, choice))] as const,
  );
  return variantNode(selector, new Map(variants));
}

export const structureRules: Record<string, Rule> = {
  nested_object: (use) => structureStep(objectOf(use)),
  variable_object: (use) => structureStep(variantOf(use)),
  list_of_objects: (use) => structureStep(listNode(objectOf(use))),
  list_of_different_objects: (use) =>
    structureStep(listNode(use.translator.trimmed(variantOf(use)))),
  list_of(use: Use) {
    const rules = use.list();
    use.expect(rules.length, 'the rules of an item');
    const item = use.translator.member(rules, { ...use.within(), field: undefined });
    return structureStep(listNode(item));
  },
  or(use: Use) {
    use.expect(use.args.length, 'the rules of each alternative');
    return eitherStep(
      Array.from(use.args, (rules, i) => chainStep(use.translator.steps(rules, use.within(i)))),
    );
  },
};
