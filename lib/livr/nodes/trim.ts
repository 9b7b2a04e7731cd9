import { isObject, isPlain, put, type Fields } from '../../engine/data/values.js';
import { descend } from '../../engine/interpreter/halt.js';
import { wrap, type Node } from '../../engine/node.js';

/** Trims every string in plain objects and arrays, and copies only those that hold a change. */
function trimAll(value: unknown, remainingDepth: number, done?: Map<unknown, unknown>): unknown {
  if (typeof value === 'string') return value.trim();
  if (!Array.isArray(value) && !(isObject(value) && isPlain(value))) return value;
  done ??= new Map();
  if (done.has(value)) return done.get(value);
  let output: object = value;
  for (const [key, member] of Object.entries(value as Fields)) {
    const trimmed = trimAll(member, descend(remainingDepth), done);
    if (Object.is(trimmed, member)) continue;
    if (output === value) output = Array.isArray(value) ? value.slice() : { ...value };
    put(output, key, trimmed);
  }
  done.set(value, output);
  return output;
}

/** `parse` trims the input first. As a predicate it is `inner`. */
export function trimNode(inner: Node): Node {
  return wrap('livrTrim', inner, {
    run(value, run) {
      const trimmed = run.mode.parsing ? trimAll(value, run.remainingDepth) : value;
      if (!Object.is(trimmed, value)) run.conversions++;
      return run.visit(inner, trimmed);
    },
    emit: (g, v) => g.node(inner, g.local(`${g.constant(trimAll)}(${v},${g.remainingDepth})`)),
    converts: true,
  });
}
