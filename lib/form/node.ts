import type { Run } from '../engine/interpreter/run.js';
import { childNodes, wrap, type Node, type Words } from '../engine/node.js';
import { isTyped, leaves, receivers, takesList, takesObject } from '../engine/receivers.js';
import { gather, isForm, type Names } from './gather.js';
import { Refusal, type Limits } from './limits.js';
import { inForm } from './positions.js';
import { FormReader } from './reading/reader.js';
import { Shapes } from './shape.js';

const USUAL_WORDS: Words = {};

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

  function parse(input: unknown, run: Run): unknown {
    const words = run.mode.coerce?.truthy || run.mode.coerce?.falsy ? run.mode.coerce : USUAL_WORDS;
    const reader = new FormReader(limits, run.remainingDepth);
    let data: unknown;
    try {
      const fields = gather(input, limits, names);
      data = reader.read(shapes.of([inner], words), fields).value;
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      const { fault } = thrown;
      run.faults.push({ ...fault, path: [...run.here, ...fault.path] });
      return undefined;
    }
    run.conversions++;
    const outcome = run.trial(inner, data, { coerce: run.mode.coerce ?? words });
    const skip = run.path.length;
    const faults = outcome.faults.map((fault) => inForm(fault, data, reader.positions, skip));
    return run.accept({ ...outcome, faults });
  }

  return wrap('form', inner, {
    run: (value, run) =>
      run.mode.parsing && isForm(value) ? parse(value, run) : run.visit(inner, value),
    emit: undefined,
    converts: true,
    needsNoField: (member) =>
      !new FormReader(limits, limits.maxDepth).read(shapes.of([member], USUAL_WORDS), undefined)
        .misfits,
    rebuild: (change) => formNode(change(inner), limits),
  });
}
