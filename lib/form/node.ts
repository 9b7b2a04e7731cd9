import type { Emitter } from '../engine/compiler/emitter.js';
import { USUAL_WORDS } from '../engine/interpreter/mode.js';
import type { Run } from '../engine/interpreter/run.js';
import { childNodes, wrap, type Node, type Words } from '../engine/node.js';
import { isTyped, leaves, receivers, takesList, takesObject } from '../engine/receivers.js';
import { gather, isForm, type Names } from './gather.js';
import { Refusal, type Limits } from './limits.js';
import { inForm, type Positions } from './positions.js';
import { FormReader } from './reading/reader.js';
import { Shapes, type Shape } from './shape.js';

/** The data of a form, and where its lists had their items. */
interface Read {
  data: unknown;
  positions: Positions;
}

const wordsOf = (coerce: Words | undefined): Words =>
  coerce?.truthy || coerce?.falsy ? coerce : USUAL_WORDS;

const declares = (nodes: readonly Node[], key: string): boolean =>
  nodes.some(({ props }) => props?.has(key));

/** Whether a name with dots or brackets is one key: it is declared so, or only plain values go there. */
function isKey(nodes: readonly Node[], name: string, firstKey: string): boolean {
  if (declares(nodes, name)) return true;
  if (declares(nodes, firstKey)) return false;
  const members = leaves(childNodes(nodes, name));
  const isPlainValue = (node: Node): boolean =>
    isTyped(node) && !takesList(node) && !takesObject(node);
  return members.length > 0 && members.every(isPlainValue);
}

export function formNode(inner: Node, limits: Limits): Node {
  const shapes = new Shapes();
  // Found on first use, since a lazy validator may not be ready before.
  let found: Node[] | undefined;
  const roots = (): Node[] => (found ??= receivers([inner]));
  const names: Names = {
    isDeclared: (name) => declares(roots(), name),
    isKey: (name, firstKey) => isKey(roots(), name, firstKey),
  };

  let usualShape: Shape | undefined;
  const shapeFor = (words: Words): Shape =>
    words === USUAL_WORDS ? (usualShape ??= shapes.of([inner], words)) : shapes.of([inner], words);

  function read([input, words, remainingDepth]: [unknown, Words, number]): Read | Refusal {
    const reader = new FormReader(limits, remainingDepth);
    try {
      const { value } = reader.read(shapeFor(words), gather(input, limits, names));
      return { data: value, positions: reader.positions };
    } catch (thrown) {
      if (thrown instanceof Refusal) return thrown;
      throw thrown;
    }
  }

  function parse(input: unknown, run: Run): unknown {
    const words = wordsOf(run.mode.coerce);
    const result = run.invoke(read, [input, words, run.remainingDepth], input) as Read | Refusal;
    if (result instanceof Refusal) {
      const { fault } = result;
      run.faults.push({ ...fault, path: [...run.here, ...fault.path] });
      return undefined;
    }
    const { data, positions } = result;
    run.conversions++;
    const outcome = run.trial(inner, data, { coerce: run.mode.coerce ?? words });
    const skip = run.path.length;
    const faults = outcome.faults.map((fault) => inForm(fault, data, positions, skip));
    return run.accept({ ...outcome, faults });
  }

  function emit(g: Emitter, v: string): string {
    const words = wordsOf(g.manner.coerce);
    const output = g.local();
    g.line(`if(${g.constant(isForm)}(${v})){`);
    const result = g.invoke(read, `[${v},${g.constant(words)},${g.remainingDepth}]`, v);
    g.require(`!(${result} instanceof ${g.constant(Refusal)})`);
    g.converted();
    const coerce = g.manner.coerce ?? words;
    g.line(
      `${output}=${g.within({ coerce }, () => g.node(inner, g.local(`${result}.data`)))}}else{`,
    );
    g.line(`${output}=${g.node(inner, v)}}`);
    return output;
  }

  return wrap('form', inner, {
    run: (value, run) =>
      run.mode.parsing && isForm(value) ? parse(value, run) : run.visit(inner, value),
    emit,
    converts: true,
    needsNoField: (member) =>
      !new FormReader(limits, limits.maxDepth).read(shapes.of([member], USUAL_WORDS), undefined)
        .misfits,
    rebuild: (change) => formNode(change(inner), limits),
  });
}
