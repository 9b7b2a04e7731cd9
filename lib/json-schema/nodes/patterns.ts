import type { Emitter } from '../../engine/compiler/emitter.js';
import { isObject, put, type Fields } from '../../engine/data/values.js';
import { descend } from '../../engine/interpreter/halt.js';
import type { Run } from '../../engine/interpreter/run.js';
import type { Node } from '../../engine/node.js';
import { unknownNode } from '../../validators/unknown.js';
import { conjunction } from './conjunction.js';
import { brief } from './name.js';

/** Reports a key that the schema has no room for, unless `parse` is to drop it. */
export function rejectKey(run: Run, declared: Iterable<string>): void {
  if (run.mode.parsing && run.settings.strip) return;
  run.reject('ADDITIONAL_PROPERTY', 'a declared key', undefined, { declared: [...declared] });
}

/**
 * `patternProperties`, and `rest` for the keys that are neither matched nor `declared`. Without
 * `rest` there may be none.
 */
export function patternsNode(
  patterns: readonly [RegExp, Node][],
  declared: ReadonlySet<string>,
  rest: Node | undefined,
): Node {
  const overlaps = new Map<string, Node>();

  function child(key: unknown): Node | undefined {
    if (typeof key !== 'string') return undefined;
    const matched = patterns.filter(([pattern]) => pattern.test(key));
    if (matched.length < 2) return matched[0]?.[1] ?? (declared.has(key) ? unknownNode : rest);
    const id = matched.map((entry) => patterns.indexOf(entry)).join();
    if (!overlaps.has(id)) overlaps.set(id, conjunction(matched.map(([, member]) => member)));
    return overlaps.get(id);
  }

  function emitKey(g: Emitter, key: string, member: string): void {
    const known = g.local(`${g.constant(declared)}.has(${key})`);
    const apply = (node: Node): void => {
      const parsed = g.node(node, member);
      g.line(g.parsing ? `${member}=${parsed}}` : '}');
    };
    for (const [pattern, node] of patterns) {
      g.line(`if(${g.constant(pattern)}.test(${key})){${known}=true;`);
      apply(node);
    }
    if (!rest) return g.manner.strip ? g.line(`if(!${known})continue;`) : g.require(known);
    g.line(`if(!${known}){`);
    apply(rest);
  }

  return brief<Node>({
    kind: 'patternProperties',
    name: () => `{${patterns.map(([key, node]) => `${String(key)}:${node.name()}`).join(', ')}}`,
    test(value, remainingDepth) {
      if (!isObject(value)) return false;
      const inside = descend(remainingDepth);
      return Object.keys(value).every((key) => child(key)?.test(value[key], inside));
    },
    run(value, run) {
      if (!isObject(value)) return run.reject('INVALID_TYPE', 'Object', value);
      const output: Fields = run.mode.parsing ? {} : value;
      run.each(
        value,
        () => Object.keys(value),
        (key) => {
          if (typeof key !== 'string' || !Object.hasOwn(value, key)) return;
          const member = child(key);
          if (!member) return rejectKey(run, declared);
          const parsed = run.visit(member, value[key]);
          if (output !== value) put(output, key, parsed);
        },
      );
      return output;
    },
    emit(g, v) {
      g.require(`${g.constant(isObject)}(${v})`);
      const output = g.parsing ? g.local('{}') : v;
      g.enter(() => {
        const key = g.local();
        g.line(`for(${key} of Object.keys(${v})){`);
        const member = g.local(`${v}[${key}]`);
        emitKey(g, key, member);
        g.line(g.parsing ? `${g.constant(put)}(${output},${key},${member})}` : '}');
      });
      return output;
    },
    outlined: true,
    child,
    rules: [],
  });
}
