import { halt } from '../interpreter/halt.js';
import { FAILED, type Shortcut } from '../interpreter/run.js';
import type { Node } from '../node.js';
import type { Emitter } from './emitter.js';

/**
 * Generates the success path of a validator: a function for it and for each container in it. They
 * give the parsed value or `FAILED` when `parsing`, and else a boolean. Gives `undefined` where only
 * the interpreter can parse. Throws where code generation is forbidden.
 */
export function generate(root: Node, parsing: boolean): Map<Node, Shortcut> | undefined {
  const constants = new Map<unknown, string>();
  const functions = new Map<Node, string>();
  const lines: string[] = [];
  let locals = 0;
  let declined = false;
  let converts = false;
  let assumesCopying = false;

  const g: Emitter = {
    parsing,
    failure: 'false',
    remainingDepth: 'room',
    get size() {
      return functions.size;
    },
    line: (code) => void lines.push(code),
    require: (condition) => g.line(`if(!(${condition}))return ${g.failure};`),
    local(expression) {
      const name = `v${locals++}`;
      g.line(expression ? `let ${name}=${expression};` : `let ${name};`);
      return name;
    },
    constant(value) {
      if (typeof value === 'string') return JSON.stringify(value);
      if (
        value == null ||
        typeof value === 'boolean' ||
        (typeof value === 'number' && !Object.is(value, -0))
      )
        return `${value}`;
      if (!constants.has(value)) constants.set(value, `c${constants.size}`);
      return constants.get(value)!;
    },
    node(node, v) {
      if (!node.outlined) return inline(node, v);
      const output = g.local(`${g.outline(node)}(${v},${g.remainingDepth})`);
      g.require(parsing ? `${output}!==${g.failure}` : output);
      return output;
    },
    inline,
    outline(node) {
      if (!functions.has(node)) functions.set(node, `f${functions.size}`);
      return functions.get(node)!;
    },
    enter(body) {
      const { remainingDepth } = g;
      g.line(`if(${remainingDepth}<1)${g.constant(halt)}("TOO_DEEP");`);
      g.remainingDepth = `${remainingDepth}-1`;
      body();
      g.remainingDepth = remainingDepth;
    },
    decline: () => void (declined = true),
    assumeCopying: () => void (assumesCopying = true),
  };
  if (parsing) g.failure = g.constant(FAILED);

  function inline(node: Node, v: string): string {
    converts ||= !!(node.converts || node.strips);
    if (node.emit && (parsing || !node.converts)) return node.emit(g, v);
    if (parsing && node.run) g.decline();
    if (node.wraps) return g.node(node.inner!()[0], v);
    g.require(`${g.constant(node.test)}(${v},${g.remainingDepth})`);
    return v;
  }

  g.outline(root);
  // The loop also meets the functions that are asked for while it runs.
  for (const [node, name] of functions) {
    g.line(`function ${name}(v,room){`);
    const output = inline(node, 'v');
    g.line(`return ${parsing ? output : true}}`);
    if (parsing && (declined || (converts && assumesCopying))) return;
  }
  const source = `"use strict";\n${lines.join('\n')}\nreturn[${[...functions.values()].join()}]\n//# sourceURL=holdtrue-generated`;
  // As parameters, the constants need no check that they are initialised.
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the compiler
  const link = new Function([...constants.values()].join(), source) as (
    ...constants: unknown[]
  ) => Shortcut[];
  const compiled = link(...constants.keys());
  return new Map([...functions.keys()].map((node, index) => [node, compiled[index]]));
}
