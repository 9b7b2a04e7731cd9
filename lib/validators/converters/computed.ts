import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { FillingValidator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { parseAsync } from '../../engine/interpreter/async-run.js';
import { wrap } from '../../engine/node.js';
import { demand } from '../../issues/error.js';
import { nodeOf } from '../spec.js';

/**
 * `parse` derives this key from the other keys of its object, whatever the input has for it.
 * A writer made with `{ parse: true }` keeps it current.
 *
 * @example
 * const line = object({ price: number, count: integer, total: computed(number, (l: Line) => l.price * l.count) });
 */
export function computed<S extends Spec, Parent = Record<string, unknown>>(
  spec: S,
  compute: (parent: Parent) => NoInfer<InferInput<S> | PromiseLike<InferInput<S>>>,
): FillingValidator<Infer<S>, Infer<S> | undefined> {
  demand(typeof compute === 'function', 'function', compute);
  return define(
    wrap('computed', nodeOf(spec), {
      compute,
      fills: true,
      converts: true,
      parseAsync,
    }),
  );
}
