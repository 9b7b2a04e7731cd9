import { copy } from '../../engine/data/copy.js';
import { interpret } from '../../engine/interpreter/interpret.js';
import { wrap, type Node } from '../../engine/node.js';
import { defaults } from '../../issues/settings.js';
import { isPrimitive } from './constants.js';

/**
 * `parse` fills in for `undefined`. Unlike `withDefault`, it passes over a default that is invalid:
 * to JSON Schema that is a mere annotation, and published documents have many.
 */
export function defaultNode(inner: Node, given: unknown): Node {
  if (given === undefined) return inner;
  let parsed: { value?: unknown } | undefined;

  function supply(): unknown {
    if (!parsed) {
      // A default that contains its own key finds none while it is parsed, and so stays finite.
      parsed = {};
      const { output, issues } = interpret(inner, given, defaults.settings, { parsing: true });
      if (!issues.length) parsed.value = output;
    }
    return parsed.value;
  }

  const node = wrap('withDefault', inner, {
    run(value, run) {
      if (!run.mode.parsing || value !== undefined || !node.fills) return run.visit(inner, value);
      run.conversions++;
      return copy(supply());
    },
    emit(g, v) {
      if (!node.fills) return g.node(inner, v);
      const output = g.local();
      const value = g.constant(supply());
      g.line(`if(${v}===undefined){`);
      g.converted();
      g.line(`${output}=${isPrimitive(supply()) ? value : `${g.constant(copy)}(${value})`}}else{`);
      g.line(`${output}=${g.node(inner, v)}}`);
      return output;
    },
    converts: true,
    notes: { default: given },
  });
  return Object.defineProperty(node, 'fills', { get: () => supply() !== undefined });
}

/**
 * For a new node that a default further down can break, as it can `oneOf` or `maxProperties`. Its
 * output is always valid, and where only defaults would spoil a value, that goes without them.
 */
export function keepingValid(node: Node): Node {
  const parse = node.run!;
  node.run = (value, run) => {
    if (!run.mode.parsing || run.defers(value)) return parse(value, run);
    const { faults, missingKeys, problemCount } = run;
    const start = faults.length;
    const output = parse(value, run);
    const clean = run.problemCount === problemCount;
    if (clean && node.test(output, run.remainingDepth)) return output;
    if (!node.test(value, run.remainingDepth))
      return clean ? run.visitAs({ parsing: false }, node, output) : output;
    faults.length = start;
    run.missingKeys = missingKeys;
    return copy(value);
  };
  const unchecked: Node = { kind: node.kind, name: node.name, test: node.test, emit: node.emit };
  node.emit = (g, v) => {
    if (!g.converts) return unchecked.emit!(g, v);
    const output = g.local(g.attempt(unchecked, v));
    g.line(`if(${output}===${g.failure}||!${g.test(node, output)}){`);
    g.require(g.test(node, v));
    g.line(`${output}=${g.constant(copy)}(${v})}`);
    return output;
  };
  return node;
}
