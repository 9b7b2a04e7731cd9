import type { FormOptions, FormValidator } from '../../types/form.js';
import type { Infer, Spec } from '../../types/infer.js';
import { define, validatorOf } from '../engine/define.js';
import { optionsOf } from '../schema/options.js';
import { parser } from '../schema/parser.js';
import { nodeOf } from '../validators/spec.js';
import { limitsOf } from './limits.js';
import { formNode } from './node.js';

/**
 * `parse` takes `FormData`, `URLSearchParams` or a framework's object of strings, and reads it as
 * `spec` wants. As a predicate it is `spec`. If that is a schema, its options hold for the parsing
 * methods of the result.
 *
 * @example
 * const search = fromForm({ text: string, page: opt(integer), exact: boolean });
 * search.parse(new URLSearchParams('text=cats&page=')); // { text: 'cats', exact: false }
 */
export function fromForm<S extends Spec>(
  spec: S,
  options: FormOptions = {},
): FormValidator<Infer<S>> {
  const node = formNode(nodeOf(spec), limitsOf(options));
  const {
    parse,
    safeParse,
    parseAsync,
    safeParseAsync,
    '~standard': standard,
  } = parser(validatorOf(node), optionsOf(spec));
  return define(
    node,
    { parse, safeParse, parseAsync, safeParseAsync },
    { '~standard': { value: standard } },
  );
}
