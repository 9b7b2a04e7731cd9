import type { Emitter, ListenOptions } from '../../types/events.js';
import { isObject } from '../engine/data/values.js';
import { atAsyncCaller, atCaller } from '../issues/stack.js';
import { expectArgument } from './argument.js';
import type { Parts } from './parts.js';
import type { Callback, Subscription } from './subscriptions.js';

/** A private field would be out of reach through a Proxy, such as Vue makes of a service. */
export const PARTS = Symbol('emitter');

type This = { [PARTS]: Parts } | undefined;

function partsOf(emitter: This): Parts {
  const parts = emitter?.[PARTS];
  expectArgument(parts, 'emitter as "this":', emitter);
  return parts;
}

/** `fn` as a method that users call. */
function method<A extends unknown[], R>(fn: (parts: Parts, ...args: A) => R) {
  return function entry(this: This, ...args: A): R {
    try {
      return fn(partsOf(this), ...args);
    } catch (thrown) {
      throw atCaller(thrown, entry);
    }
  };
}

/** A signal that is passed bare, not as `{ signal }`, is refused: it would be ignored otherwise. */
function signalOf(options: ListenOptions): ListenOptions['signal'] {
  expectArgument(isObject(options), 'listener options', options);
  const { signal } = options as ListenOptions;
  expectArgument(
    signal === undefined || typeof signal?.addEventListener === 'function',
    'signal',
    signal,
  );
  return signal;
}

const subscriber = ({ once = false, first = false }) =>
  method((parts, selector: string, listener: Callback, listening: ListenOptions = {}) => {
    const { catalogue, subscriptions, limit } = parts;
    const subscription = { selector, events: catalogue.select(selector), listener, once };
    expectArgument(typeof listener === 'function', 'listener', listener);
    const signal = signalOf(listening);
    if (!signal?.aborted) {
      // Each pending `events.once` of Node's adds a listener for `error`, declared or not.
      const canBeCalled = catalogue.isOpen || subscription.events.length > 0;
      if (canBeCalled) limit.watch(selector, subscriptions.under(selector).length + 1);
      subscriptions.add(subscription, first, signal);
    }
    return () => subscriptions.remove(subscription);
  });

/** A misspelt name throws here too, or it would pass for an event without listeners. */
function under({ catalogue, subscriptions }: Parts, selector: string): readonly Subscription[] {
  catalogue.select(selector);
  return subscriptions.under(selector);
}

const underOrAll = (parts: Parts, selector?: string): readonly Subscription[] =>
  selector === undefined ? parts.subscriptions.under() : under(parts, selector);

function unsubscribe(parts: Parts, selector: string, listener: Callback): void {
  const latest = under(parts, selector).findLast((each) => each.listener === listener);
  expectArgument(typeof listener === 'function', 'listener', listener);
  if (latest) parts.subscriptions.remove(latest);
}

function emit(this: This, name: string, payload?: unknown): boolean {
  try {
    return partsOf(this).dispatcher.emit(name, payload);
  } catch (thrown) {
    throw atCaller(thrown, emit);
  }
}

/** Makes a method that awaits the listeners, `inTurn` or all at once, and gives their results. */
function awaitingEmit({ inTurn = false }) {
  return async function entry(this: This, name: string, payload?: unknown): Promise<unknown[]> {
    const { catalogue, subscriptions, dispatcher } = partsOf(this);
    const audience = subscriptions.hearing(name);
    let admitted: unknown;
    try {
      const admission = catalogue.admitEventually(name, payload);
      const admit = typeof admission === 'function' ? admission : await admission;
      admitted = admit();
    } catch (thrown) {
      throw atAsyncCaller(thrown, entry);
    }
    return dispatcher.deliverAndWait(audience, name, admitted, inTurn);
  };
}

/** `emitter` binds these, and `emitterClass` puts them on a prototype. */
export const METHODS: Record<keyof Emitter<unknown>, (this: This, ...args: never[]) => unknown> = {
  on: subscriber({}),
  once: subscriber({ once: true }),
  prependListener: subscriber({ first: true }),
  prependOnceListener: subscriber({ once: true, first: true }),
  off: method(unsubscribe),
  addListener: subscriber({}),
  removeListener: method(unsubscribe),
  removeAllListeners: method((parts, selector?: string) =>
    underOrAll(parts, selector).forEach((each) => parts.subscriptions.remove(each)),
  ),
  listeners: method((parts, selector: string) =>
    under(parts, selector).map((each) => each.listener),
  ),
  listenerCount: method((parts, selector?: string) => underOrAll(parts, selector).length),
  eventNames: method(({ subscriptions }) => subscriptions.selectors()),
  getMaxListeners: method(({ limit }) => limit.get()),
  setMaxListeners: method(({ limit }, count: number) => limit.set(count)),
  emit,
  emitAsync: awaitingEmit({ inTurn: true }),
  emitParallel: awaitingEmit({}),
};
