import type { Validator } from '../../../types/validator.js';
import type { Rule } from '../../engine/bounds/rule.js';
import { nameWith, satisfiesRules, upperBounds } from '../../engine/bounds/rules.js';
import { has, isObject, read, type Fields } from '../../engine/data/values.js';
import { validatorOf } from '../../engine/define.js';
import { descend } from '../../engine/interpreter/halt.js';
import { skipsAbsent, trait, type Node } from '../../engine/node.js';
import { unknownNode } from '../unknown.js';
import type { KeyCheck } from './key-check.js';
import { emitObject } from './emit.js';
import { layoutOf, runObject, type Layout } from './run.js';

/** The node of an object: its declared keys, and the validators of any other keys. */
export interface ObjectNode extends Node {
  props: ReadonlyMap<string, Node>;
  rules: readonly Rule[];
  keyCheck: KeyCheck | undefined;
  /** It is made on first use, since a lazy member may not be ready before. */
  layout: () => Layout;
}

/** Few programs look at `properties`, so it is made when one does. */
class ObjectView {
  readonly type = 'Object';
  #properties: Record<string, Validator> | undefined;

  constructor(private readonly props: ReadonlyMap<string, Node>) {}

  get properties(): Record<string, Validator> {
    const entries = (): [string, Validator][] =>
      [...this.props].map(([key, member]) => [key, validatorOf(member)]);
    return (this.#properties ??= Object.freeze(Object.fromEntries(entries())));
  }
}

/** Without `rest`, only the declared keys are allowed. */
export function objectNode(
  props: ReadonlyMap<string, Node>,
  rest?: Node,
  keyCheck?: KeyCheck,
  rules: readonly Rule[] = [],
  strips = false,
): ObjectNode {
  const names = [...props.keys()];
  const members = [...props.values()];
  const keys = keyCheck?.keys;
  const open = rest === unknownNode && !keys;
  const restFor = (key: string): Node | undefined =>
    !keyCheck || keyCheck.accepts(key) ? rest : undefined;
  const hasRules = rules.length > 0;
  const maxima = upperBounds(rules);
  const others = rules.filter((rule) => !maxima.includes(rule));
  const tests = members.map((member) => member.test);
  // A trait is slow to ask, but has to wait for its first use: a lazy member may not be ready before.
  const optionals: (boolean | undefined)[] = [];
  const exacts: (boolean | undefined)[] = [];
  const isOptional = (index: number): boolean =>
    (optionals[index] ??= !!trait(members[index], 'optional'));
  const isExact = (index: number): boolean => (exacts[index] ??= skipsAbsent(members[index]));
  const accepts = (index: number, member: unknown, remainingDepth: number): boolean =>
    (member !== undefined || isOptional(index)) && tests[index](member, remainingDepth);
  /** For a key that a for-in loop has not met in its turn. */
  function acceptsUnmet(index: number, object: Fields, remainingDepth: number): boolean {
    const member = read(object, names[index]);
    if (member === undefined && isExact(index)) return !has(object, names[index]);
    return accepts(index, member, remainingDepth);
  }
  let indices: Map<string, number> | undefined;
  const indexOf = (key: string): number =>
    (indices ??= new Map(names.map((name, i) => [name, i]))).get(key) ?? -1;

  let layout: Layout | undefined;

  const node: ObjectNode = {
    kind: 'object',
    name() {
      const entries = names.map((name, i) => `${name}:${members[i].name()}`);
      if (rest) entries.push(open ? '...' : `${keys?.name() ?? 'string'}:${rest.name()}`);
      return nameWith(`{${entries.join(', ')}}`, rules);
    },
    // The engine reads a member fastest within a for-in loop, so that leads, and data mostly has its keys in order.
    test(value, remainingDepth) {
      if (!isObject(value)) return false;
      const inside = descend(remainingDepth);
      if (hasRules && !satisfiesRules(maxima, value, remainingDepth)) return false;
      let next = 0;
      if (!open) {
        for (const key in value) {
          if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
          if (key !== names[next]) {
            const index = indexOf(key);
            if (index < 0 && !restFor(key)?.test(value[key], inside)) return false;
            if (index < next) continue;
            for (; next < index; next++) if (!acceptsUnmet(next, value, inside)) return false;
          }
          if (!accepts(next++, value[key], inside)) return false;
        }
      }
      for (; next < names.length; next++) if (!acceptsUnmet(next, value, inside)) return false;
      return !hasRules || satisfiesRules(others, value, remainingDepth);
    },
    run: (value, run) => runObject(node, value, run),
    emit: (g, v) => emitObject(node, g, v),
    outlined: true,
    child: (key) => (typeof key === 'string' ? (props.get(key) ?? restFor(key)) : undefined),
    valueType: 'object',
    empty: () => ({}),
    view: new ObjectView(props),
    props,
    layout: () => (layout ??= layoutOf(props)),
    rest,
    keys,
    keyCheck,
    rules,
    strips,
    rebuild(change) {
      const changed = [...props].map(([key, member]) => [key, change(member)] as const);
      return objectNode(new Map(changed), rest && change(rest), keyCheck, rules, strips);
    },
  };
  if (strips) node.notes = { stripped: true };
  return node;
}
