import { wrap, type Node } from '../../engine/node.js';
import { arrayNode } from '../../validators/array.js';
import { notePosition } from '../positions.js';

/** An array whose issues tell how long it is. */
export function listNode(items: Node): Node {
  const array = arrayNode(items);
  return wrap('livrList', array, {
    run(value, run) {
      if (!Array.isArray(value)) return run.reject('FORMAT_ERROR', 'Array', value);
      const start = run.faults.length;
      const output = run.visit(array, value);
      for (const fault of run.faults.slice(start)) {
        notePosition(fault, fault.path[run.path.length] as number, value.length);
      }
      return output;
    },
  });
}
