import { put, type Fields } from '../../engine/data/values.js';
import { validatorOf } from '../../engine/define.js';
import { flatten, trait, type Node } from '../../engine/node.js';
import { finder } from '../../engine/search.js';
import { schema } from '../../index.js';
import { branchesFor, entriesOf } from './members.js';
import { isPlainObject } from './values.js';

export const findComputed = finder((node) => node.compute);

const parsers = new WeakMap<Node, (input: unknown) => unknown>();

/** As in parsing, the key's validator may convert what was computed. What it refuses stays. */
function parserOf(member: Node): (input: unknown) => unknown {
  const { safeParseAsync } = schema(validatorOf(member));
  const parse = async (input: unknown): Promise<unknown> => {
    const result = await safeParseAsync(input);
    return result.success ? result.data : input;
  };
  parsers.set(member, parse);
  return parse;
}

function nodesFor(node: Node, value: unknown): Node[] {
  return flatten([node], (each) => {
    if (!each.tagOf) return each.inner?.();
    const branches = branchesFor(each, value);
    if (branches.length === 1) return branches;
    return branches.filter((branch) => validatorOf(branch)(value)).slice(0, 1);
  });
}

/** Each function sees the other keys, and the computed keys that were declared before its own. */
async function computeKeys(props: ReadonlyMap<string, Node>, object: Fields): Promise<void> {
  const computed = [...props].filter(([, member]) => trait(member, 'compute'));
  const holder = { ...object };
  for (const [key] of computed) delete holder[key];
  for (const [key, member] of computed) {
    const compute = trait(member, 'compute') as (holder: Fields) => unknown;
    const value = await (parsers.get(member) ?? parserOf(member))(await compute(holder));
    put(holder, key, value);
    put(object, key, value);
  }
}

/**
 * Brings the `computed` keys within a value up to date, in place, the innermost first. Parsing the
 * whole value would also convert the other keys a second time.
 */
export async function recompute(node: Node, value: unknown): Promise<void> {
  for (const { child, props } of nodesFor(node, value)) {
    if (!child) continue;
    for (const [key, member] of entriesOf(value)) {
      const memberNode = typeof member === 'object' && child(key, member);
      if (memberNode && findComputed(memberNode)) await recompute(memberNode, member);
    }
    if (props && isPlainObject(value)) await computeKeys(props, value);
  }
}
