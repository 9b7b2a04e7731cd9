import type { Infer, Spec } from '../../../types/infer.js';
import type { Validator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { wrap } from '../../engine/node.js';
import { nodeOf } from '../spec.js';

/** No JSON text stands for `undefined`, so that means malformed. */
function readJSON(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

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
        const data = run.invoke(readJSON, value, value);
        if (data === undefined) return run.reject('INVALID_FORMAT', 'JSON text', value);
        run.conversions++;
        return run.visit(inner, data);
      },
      emit(g, v) {
        const data = g.local();
        g.line(`if(${v}!==undefined){`);
        g.require(`typeof ${v}==="string"`);
        g.line(`${data}=${g.invoke(readJSON, v, v)};`);
        g.require(`${data}!==undefined`);
        g.converted();
        g.line('}');
        return g.node(inner, data);
      },
      converts: true,
      readsJSON: true,
    }),
  );
}
