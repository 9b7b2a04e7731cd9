import type { Emitter } from '../../engine/compiler/emitter.js';
import { isObject } from '../../engine/data/values.js';
import { validatorOf } from '../../engine/define.js';
import type { Node } from '../../engine/node.js';
import type { TypeName } from '../document/subschema.js';
import { brief, listNames } from './name.js';

/** The types that tell values apart: an integer is a number. */
export type ValueType = Exclude<TypeName, 'integer'>;

function typeOf(value: unknown): string | undefined {
  if (typeof value !== 'object') return typeof value;
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : isObject(value) ? 'object' : undefined;
}

function emitTypeTest(type: ValueType, g: Emitter, v: string): string {
  if (type === 'object') return `${g.constant(isObject)}(${v})`;
  if (type === 'array') return `Array.isArray(${v})`;
  return type === 'null' ? `${v}===null` : `typeof ${v}===${g.constant(type)}`;
}

/**
 * Hands a value to the validator of its type. If `open`, a value of any other type passes. No write
 * changes the type of a container, so unlike a union this costs a writer nothing further down.
 */
export function byTypeNode(branches: ReadonlyMap<ValueType, Node>, open: boolean): Node {
  const members = [...branches.values()];
  const branchFor = (value: unknown): Node | undefined => branches.get(typeOf(value) as ValueType);
  const node: Node = {
    kind: 'byType',
    name: () => `one(${listNames(members)}${open ? ', any other type' : ''})`,
    test: (value, remainingDepth) => branchFor(value)?.test(value, remainingDepth) ?? open,
    run(value, run) {
      const branch = branchFor(value);
      if (branch) return run.visit(branch, value);
      return open ? value : run.reject('INVALID_TYPE', node.name, value);
    },
    emit(g, v) {
      const output = g.local(v);
      for (const [type, branch] of branches) {
        g.line(`if(${emitTypeTest(type, g, v)}){`);
        const parsed = g.node(branch, v);
        g.line(g.parsing ? `${output}=${parsed}}else` : '}else');
      }
      g.require(`${open}`);
      return output;
    },
    outlined: true,
    inner: () => members,
    select: (value) => members.filter((member) => member === branchFor(value)),
    view: { validators: Object.freeze(members.map(validatorOf)) },
    fromText(text, words) {
      if (open || branches.has('string')) return text;
      const readings = members.map((member) => member.fromText?.(text, words));
      const reading = readings.find((each) => each !== undefined && each !== text);
      return reading === undefined ? text : reading;
    },
  };
  return brief(node);
}
