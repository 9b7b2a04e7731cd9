import type { Infer, InferInput, Spec } from '../../../types/infer.js';
import type { Validator } from '../../../types/validator.js';
import { define } from '../../engine/define.js';
import { wrap } from '../../engine/node.js';
import { demand } from '../../issues/error.js';
import { nodeOf } from '../spec.js';

/**
 * `parse` reads text as the number, integer, bigint, boolean, date or literal that `spec` wants.
 * `truthy` and `falsy` replace the words that count as booleans.
 *
 * @example
 * const query = object({ page: coerce(integer), all: coerce(boolean, { truthy: ['y'], falsy: ['n'] }) });
 */
export function coerce<S extends Spec>(
  spec: S,
  { truthy, falsy }: { truthy?: readonly string[]; falsy?: readonly string[] } = {},
): Validator<Infer<S>, InferInput<S> | string> {
  for (const list of [truthy ?? [], falsy ?? []]) {
    demand(Array.isArray(list) && list.every((word) => typeof word === 'string'), 'words', list);
  }
  const inner = nodeOf(spec);
  const words = { truthy: truthy?.slice(), falsy: falsy?.slice() };
  return define(
    wrap('coerce', inner, {
      run: (value, run) => run.visitAs({ coerce: words }, inner, value),
      emit: undefined,
      converts: true,
    }),
  );
}
