import type { Infer, Spec } from '../../../types/infer.js';
import type { Validator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { wrap } from '../../engine/node.js';
import { nodeOf } from '../spec.js';

/**
 * `parse` reads JSON text, and then parses what it holds.
 *
 * @example
 * const filter = json(object({ tags: array(string) }));
 */
export function json<S extends Spec>(spec: S): Validator<Infer<S>, string> {
  const inner = nodeOf(spec);
  return define(
    wrap('json', inner, {
      run(value, run) {
        if (!run.mode.parsing || value === undefined) return run.visit(inner, value);
        if (typeof value !== 'string') return run.reject('INVALID_TYPE', 'JSON text', value);
        let data: unknown;
        try {
          data = JSON.parse(value);
        } catch {
          return run.reject('INVALID_FORMAT', 'JSON text', value);
        }
        run.conversions++;
        return run.visit(inner, data);
      },
      emit: undefined,
      converts: true,
      readsJSON: true,
    }),
  );
}
