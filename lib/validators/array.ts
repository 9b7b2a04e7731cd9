import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { ArrayValidator, Wording } from '../../types/validator.js';
import type { KeyOf, Rule } from '../engine/bounds/rule.js';
import {
  bounds,
  emitRules,
  lengthRule,
  nameWith,
  satisfiesRules,
  upperBounds,
  worded,
} from '../engine/bounds/rules.js';
import { allDistinct } from '../engine/data/fingerprint.js';
import { isObject, read, type Fields } from '../engine/data/values.js';
import { define, validatorOf } from '../engine/define.js';
import { descend } from '../engine/interpreter/halt.js';
import type { Run } from '../engine/interpreter/run.js';
import { followsFromParts, type Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { nodeOf } from './spec.js';
import { unknownNode } from './unknown.js';

function runItems(items: Node, list: unknown[], output: unknown[], run: Run): void {
  const { parsing, skipsValid, focus } = run.mode;
  const inside = descend(run.remainingDepth);
  let start = 0;
  if (skipsValid && items.keepsValid && !focus) {
    for (; start < list.length && items.test(list[start], inside); start++)
      if (parsing) output.push(list[start]);
    if (start === list.length) return;
  }
  run.each(
    list,
    () => list.keys(),
    (index) => {
      if (index < start) return;
      const parsed = run.visit(items, list[index]);
      if (parsing) output.push(parsed);
    },
  );
}

export function arrayNode(items: Node, rules: readonly Rule[] = []): Node {
  const { test } = items;
  const any = items === unknownNode;
  const maxima = upperBounds(rules);
  const others = rules.filter((rule) => !maxima.includes(rule));
  const node: Node = {
    kind: 'array',
    name: () => nameWith(any ? 'array' : `[${items.name()}]`, rules),
    test(value, remainingDepth) {
      if (!Array.isArray(value)) return false;
      const inside = descend(remainingDepth);
      if (!satisfiesRules(maxima, value, remainingDepth)) return false;
      if (!any) for (let i = 0; i < value.length; i++) if (!test(value[i], inside)) return false;
      return satisfiesRules(others, value, remainingDepth);
    },
    run(value, run) {
      if (!Array.isArray(value))
        return run.reject('INVALID_TYPE', any ? node.name : 'Array', value);
      if (run.refusesSize(node, value, value.length)) return value as unknown[];
      const { parsing } = run.mode;
      const output: unknown[] = parsing ? [] : value;
      const { problemCount, missingKeys } = run;
      runItems(items, value, output, run);
      if (!rules.length) return output;
      // The limit of issues may have cut the output short, which says nothing about the input.
      if (run.problemCount - run.missingKeys > problemCount - missingKeys)
        run.bounds(node, value, 'invalid');
      else run.bounds(node, output, run.missingKeys > missingKeys ? 'incomplete' : 'valid', value);
      return output;
    },
    emit(g, v) {
      g.require(`${g.constant(Array.isArray)}(${v})`);
      emitRules(maxima, g, v);
      const output = g.parsing ? g.local(`new Array(${v}.length)`) : v;
      g.enter(() => {
        if (any && !g.parsing) return;
        const index = g.local();
        g.line(`for(${index}=0;${index}<${v}.length;${index}++){`);
        const parsed = g.node(items, g.local(`${v}[${index}]`));
        g.line(g.parsing ? `${output}[${index}]=${parsed}}` : '}');
      });
      emitRules(others, g, output, v);
      return output;
    },
    outlined: true,
    child: (key) => (typeof key === 'number' ? items : undefined),
    valueType: 'array',
    empty: () => [],
    view: { type: 'Array', items: validatorOf(items) },
    rest: items,
    rules,
    spans: rules.some((rule) => rule.spans),
    recheck: followsFromParts,
    rebuild: (change) => arrayNode(change(items), rules),
  };
  return node;
}

export function uniqueRule(key?: PropertyKey | KeyOf): Rule {
  demand(key === undefined || /^(string|number|function)$/.test(typeof key), 'key', key);
  const keyOf: KeyOf = (item) =>
    typeof key === 'function' ? key(item) : read(Object(item) as Fields, key!);
  return {
    code: 'NOT_UNIQUE',
    name: 'unique',
    limit: key ?? true,
    text: `with unique ${typeof key === 'string' ? JSON.stringify(key) : 'items'}`,
    test(list: unknown[], remainingDepth) {
      // Items that lack the key have nothing to share.
      const values =
        key === undefined
          ? Array.from(list)
          : list.map(keyOf).filter((value) => value !== undefined);
      return allDistinct(values, remainingDepth);
    },
    distinct: { keyOf: key === undefined ? undefined : keyOf },
    spans: true,
    callsUser: typeof key === 'function',
    needsComplete: typeof key !== 'string',
  };
}

function arrayWith<V>(items: Node, rules: readonly Rule[]): V {
  const extend = (...more: Rule[]): V => arrayWith(items, [...rules, ...more]);
  return define(arrayNode(items, rules), {
    length: bounds((side, limit: number) => lengthRule('ARRAY', side, limit), extend),
    unique(key?: PropertyKey | KeyOf | { message: string }, wording?: Wording<never>) {
      if (isObject(key) && 'message' in key) return extend(worded(uniqueRule(), key));
      return extend(worded(uniqueRule(key), wording));
    },
  });
}

function arrayOf<S extends Spec>(items: S): ArrayValidator<Infer<S>, InferInput<S>> {
  return arrayWith(nodeOf(items), []);
}

/** Any array. */
const any: ArrayValidator<unknown> = arrayWith(unknownNode, []);

/**
 * An array whose items `items` accepts. Its bounds chain.
 *
 * @example
 * const tags = array(string).length.max(5).unique();
 */
export const array: typeof arrayOf & { any: typeof any } = Object.assign(arrayOf, { any });
