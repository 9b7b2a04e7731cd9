import type { Infer, InferInput, Items, Omissible, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import { define, validatorOf } from '../engine/define.js';
import { descend } from '../engine/interpreter/halt.js';
import type { Run } from '../engine/interpreter/run.js';
import { trait, type Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { nodeOf } from './spec.js';

/** `least` items are required. By default that is all but the trailing optional ones. */
export function tupleNode(prefix: readonly Node[], rest?: Node, least?: number): Node {
  const most = rest ? Infinity : prefix.length;
  const at = (index: number): Node | undefined => prefix[index] ?? rest;
  const required = (parsing?: boolean): number =>
    least ??
    prefix.findLastIndex((item) => !trait(item, 'optional') && !(parsing && trait(item, 'fills'))) +
      1;
  /** `parse` makes the items up to the last one with a default. */
  const filledLength = (parsing?: boolean): number =>
    parsing ? prefix.findLastIndex((item) => trait(item, 'fills')) + 1 : 0;
  let minimum: number | undefined;
  const hasLength = ({ length }: unknown[]): boolean =>
    length >= (minimum ??= required()) && length <= most;

  function runItems(value: unknown[], run: Run): unknown[] {
    const { parsing, focus } = run.mode;
    const filled = filledLength(parsing);
    const length = Math.min(
      Math.max(value.length, value.length < required(parsing) ? 0 : filled),
      most,
    );
    const output: unknown[] = parsing ? [] : value;
    // Items that moved have other validators now, so all count as new.
    const touch = focus?.get(value);
    run.each(
      touch?.shifted ? undefined : value,
      () => Array.from({ length }, (_, index) => index),
      (index) => {
        if (index >= length) return;
        const parsed = run.visit(at(index)!, value[index]);
        if (parsing) output.push(parsed);
      },
    );
    return output;
  }

  const node: Node = {
    kind: 'tuple',
    name: () =>
      `tuple(${[...prefix.map((item) => item.name()), ...(rest ? [`...${rest.name()}`] : [])].join(', ')})`,
    test(value, remainingDepth) {
      if (!Array.isArray(value)) return false;
      const inside = descend(remainingDepth);
      if (!hasLength(value)) return false;
      for (let i = 0; i < value.length; i++) if (!at(i)!.test(value[i], inside)) return false;
      return true;
    },
    run(value, run) {
      if (!Array.isArray(value)) return run.reject('INVALID_TYPE', 'Array', value);
      const output = runItems(value, run);
      const { parsing, focus, lenient } = run.mode;
      if (run.defers(value)) return output;
      const short = value.length < required(parsing);
      const wasShort = focus?.get(value)?.unfinished.includes(node);
      if (value.length > most) {
        run.reject('ARRAY_TOO_LONG', node.name, value, {
          bound: { name: 'maxLength', limit: most },
        });
      } else if (short && lenient) run.missingKeys++;
      else if (short && !wasShort) {
        const bound = { name: 'minLength', limit: required(parsing) };
        run.reject('ARRAY_TOO_SHORT', node.name, value, { bound });
      }
      return output;
    },
    emit(g, v) {
      const filled = filledLength(g.parsing);
      g.require(`Array.isArray(${v})`);
      const output = g.parsing ? g.local('[]') : v;
      const keep = (parsed: string): void => g.line(g.parsing ? `${output}.push(${parsed})}` : '}');
      g.enter(() => {
        g.require(`${v}.length>=${required(g.parsing)}&&${v}.length<=${most}`);
        prefix.forEach((item, index) => {
          g.line(index < filled ? '{' : `if(${v}.length>${index}){`);
          keep(g.node(item, g.local(`${v}[${index}]`)));
        });
        if (!rest) return;
        const index = g.local();
        g.line(`for(${index}=${prefix.length};${index}<${v}.length;${index}++){`);
        keep(g.node(rest, g.local(`${v}[${index}]`)));
      });
      return output;
    },
    outlined: true,
    child: (key) => (typeof key === 'number' ? at(key) : undefined),
    valueType: 'array',
    empty: () => [],
    view: {
      type: 'Array',
      validators: Object.freeze(prefix.map(validatorOf)),
      ...(rest && { items: validatorOf(rest) }),
    },
    prefix,
    rest,
    // Its length is a rule that no single item shows.
    spans: true,
    recheck: (value) => hasLength(value as unknown[]),
    rebuild: (change) => tupleNode(prefix.map(change), rest && change(rest)),
  };
  return node;
}

/**
 * An array with a validator for each position, and `rest` for any further items.
 *
 * @example
 * const point = tuple([number, number]);
 * const command = tuple([literal('sum')], number);
 */
export function tuple<const S extends readonly Spec[]>(
  items: S,
): Validator<Omissible<Items<S, 'output'>>, Omissible<Items<S, 'input'>>>;
export function tuple<const S extends readonly Spec[], R extends Spec>(
  items: S,
  rest: R,
): Validator<
  [...Omissible<Items<S, 'output'>>, ...Infer<R>[]],
  [...Omissible<Items<S, 'input'>>, ...InferInput<R>[]]
>;
export function tuple(items: readonly Spec[], rest?: Spec): Validator {
  demand(Array.isArray(items), 'list of validators', items);
  const prefix = Array.from(items, (item, index) => nodeOf(item, [index]));
  return define(tupleNode(prefix, rest === undefined ? undefined : nodeOf(rest)));
}
