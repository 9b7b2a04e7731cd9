import { isObject, isPlain, put, type Fields } from '../../engine/data/values.js';
import { descend } from '../../engine/interpreter/halt.js';
import { findAsync } from '../../engine/interpreter/interpret.js';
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

const trimWithin = (args: [value: unknown, remainingDepth: number]): unknown => trimAll(...args);

/** `parse` trims the input first. As a predicate it is `inner`. */
export function trimNode(inner: Node): Node {
  // Calls of a custom rule are logged under their object, so a second attempt needs the same copy of that.
  const isLogged = !!findAsync(inner);
  return wrap('livrTrim', inner, {
    run(value, run) {
      if (!run.mode.parsing) return run.visit(inner, value);
      const trimmed = isLogged
        ? run.invoke(trimWithin, [value, run.remainingDepth], value)
        : trimAll(value, run.remainingDepth);
      if (!Object.is(trimmed, value)) run.conversions++;
      return run.visit(inner, trimmed);
    },
    emit(g, v) {
      const trimmed = isLogged
        ? g.invoke(trimWithin, `[${v},${g.remainingDepth}]`, v)
        : g.local(`${g.constant(trimAll)}(${v},${g.remainingDepth})`);
      return g.node(inner, trimmed);
    },
    converts: true,
  });
}
