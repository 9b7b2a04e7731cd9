import type { IssueCode } from '../../../types/issue.js';
import type { Node, Test, ValueType } from '../node.js';
import type { Rule } from './rule.js';
import { emitRules, nameWith, satisfiesRules } from './rules.js';

/** A type of value that has no members. */
export interface Scalar {
  type: ValueType | 'integer';
  is: (value: unknown) => boolean;
  /** The same test as an expression. */
  source?: (v: string) => string;
  /** The code for a value of another type, if not `INVALID_TYPE`. */
  code?: (value: unknown) => IssueCode;
  fromText?: Node['fromText'];
  fromNumber?: Node['fromNumber'];
}

/** The node of a scalar type with its bounds. */
export function scalarNode(scalar: Scalar, rules: readonly Rule[] = []): Node {
  const { type, is, source, code, fromText, fromNumber } = scalar;
  let name: string | undefined;
  const node: Node = {
    kind: type,
    name: () => (name ??= nameWith(type, rules)),
    test: rules.reduce<Test>(
      (earlier, { test }) =>
        (value, remainingDepth) =>
          earlier(value, remainingDepth) && test(value as never, remainingDepth),
      is,
    ),
    run(value, run) {
      if (!is(value)) run.reject(code?.(value) ?? 'INVALID_TYPE', node.name, value);
      else if (!satisfiesRules(rules, value, 1)) run.bounds(node, value);
      return value;
    },
    emit(g, v) {
      g.require(source?.(v) ?? `${g.constant(is)}(${v})`);
      emitRules(rules, g, v);
      return v;
    },
    keepsValid: true,
    view: { type },
    valueType: type === 'integer' ? 'number' : type,
    rules,
    fromText,
    fromNumber,
  };
  return node;
}
