import type {
  Decorator,
  Delivered,
  Named,
  Received,
  Returned,
  Terms,
} from '../../../types/contract.js';
import { checker } from '../../engine/compiler/checker.js';
import { isObject } from '../../engine/data/values.js';
import { demand } from '../../issues/error.js';
import { settingsResolver } from '../../issues/settings.js';
import { nodeOf } from '../../validators/spec.js';
import { argumentsNode } from './arguments.js';
import { enforce, type Gates, type Method } from './enforce.js';
import { Gate } from './gate.js';

function gatesOf({ args, rest, returns, readonly = false, ...options }: Terms): Gates {
  const nodes = Array.from(args, (spec, index) => nodeOf(spec, ['args', index]));
  const restNode = rest === undefined ? undefined : nodeOf(rest, ['rest']);
  const peers = restNode ? [...nodes, restNode] : nodes;
  return {
    args: nodes.map((node) => new Gate(node, peers, readonly)),
    rest: restNode && new Gate(restNode, peers, readonly),
    result: returns === undefined ? undefined : new Gate(nodeOf(returns, ['returns']), [], false),
    allArgs: readonly ? undefined : checker(argumentsNode(nodes, restNode)),
    currentSettings: settingsResolver(options),
  };
}

/** A standard decorator gets the method and its context. One of `experimentalDecorators` gets a descriptor. */
function decorate(
  gates: Gates,
  target: unknown,
  context: unknown,
  descriptor?: PropertyDescriptor,
): unknown {
  const isStandard = isObject(context);
  const method: unknown = isStandard ? context.kind === 'method' && target : descriptor?.value;
  const name = isStandard ? context.name : context;
  if (typeof method !== 'function')
    throw new TypeError(
      'Invalid use of contract(terms): decorate a method, or give it the function too',
    );
  const guarded = enforce(gates, method as Method, String(name));
  return isStandard ? guarded : { ...descriptor, value: guarded };
}

/**
 * A function that asserts its arguments and its result, and otherwise is `fn`.
 *
 * @example
 * const repeat = contract({ args: [string, integer.min(0)], returns: string }, (text, n) => text.repeat(n));
 */
export function contract<
  const C extends Terms,
  R extends Returned<C>,
  This = unknown,
  F extends (this: This, ...args: Received<C>) => unknown = (...args: Received<C>) => unknown,
>(
  terms: C,
  fn: F & ((this: This, ...args: Received<C>) => R),
): (this: This, ...args: Named<C, Parameters<F>>) => Delivered<C, R>;
/**
 * A decorator that puts a method under contract.
 *
 * @example
 * class Account {
 *   \@contract({ args: [number.above(0)] }) deposit(amount: number) {}
 * }
 */
export function contract<const C extends Terms>(terms: C): Decorator<C>;
export function contract(terms: Terms, ...given: unknown[]): unknown {
  demand(isObject(terms) && Array.isArray(terms.args), 'contract terms', terms);
  const [fn] = given;
  demand(!given.length || typeof fn === 'function', 'function', fn);
  const gates = gatesOf(terms);
  if (given.length) return enforce(gates, fn as Method);
  return (target: unknown, context: unknown, descriptor?: PropertyDescriptor) =>
    decorate(gates, target, context, descriptor);
}
