import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { Absence, Validator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { wrap, type Node, type Words } from '../../engine/node.js';
import { demand } from '../../issues/error.js';
import { nodeOf } from '../spec.js';

function coerceNode(inner: Node, words: Words): Node {
  return wrap('coerce', inner, {
    run: (value, run) => run.visitAs({ coerce: words }, inner, value),
    emit: (g, v) => g.within({ coerce: words }, () => g.node(inner, v)),
    converts: true,
    coerces: words,
    rebuild: (change) => coerceNode(change(inner), words),
  });
}

/**
 * `parse` reads text as the number, integer, bigint, boolean, date or literal that `spec` wants.
 * `truthy` and `falsy` replace the words that count as booleans. `loose` reads numbers too: 1 and 0
 * as booleans, milliseconds as a date, and any as a string.
 *
 * @example
 * const query = object({ page: coerce(integer), all: coerce(boolean, { truthy: ['y'], falsy: ['n'] }) });
 */
export function coerce<S extends Spec, Loose extends boolean = false>(
  spec: S,
  {
    truthy,
    falsy,
    loose,
  }: { truthy?: readonly string[]; falsy?: readonly string[]; loose?: Loose } = {},
): Validator<Infer<S>, InferInput<S> | string | (Loose extends true ? number : never)> &
  Absence<S> {
  demand(loose === undefined || typeof loose === 'boolean', 'loose', loose);
  for (const list of [truthy ?? [], falsy ?? []]) {
    demand(Array.isArray(list) && list.every((word) => typeof word === 'string'), 'words', list);
  }
  const words = { truthy: truthy?.slice(), falsy: falsy?.slice(), loose };
  return define(coerceNode(nodeOf(spec), words));
}
