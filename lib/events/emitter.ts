import type {
  Emitter,
  EmitterOptions,
  Heard,
  ListenOptions,
  Readers,
  Sent,
} from '../../types/events.js';
import type { Props } from '../../types/infer.js';
import { isObject } from '../engine/data/values.js';
import { atCaller, entryPoint } from '../issues/stack.js';
import { expectArgument } from './argument.js';
import { Catalogue } from './catalogue.js';
import { Dispatcher } from './dispatcher.js';
import { ListenerLimit } from './limit.js';
import { OpenSubscriptions } from './open-subscriptions.js';
import { Subscriptions, type Callback, type Subscription } from './subscriptions.js';

/**
 * An emitter of the events in a table of validators. A bad payload or an undeclared event throws
 * before any listener runs.
 *
 * @example
 * const bus = emitter({ 'user:login': { id: integer }, 'user:logout': { id: integer } });
 * const stop = bus.on('user:*', (name, { id }) => console.log(name, id));
 * bus.emit('user:login', { id: 7 });
 */
export function emitter<
  T extends Props,
  const O extends EmitterOptions = Omit<EmitterOptions, 'readonly'>,
>(events: T, options?: O): Emitter<Heard<T, O>, Sent<T, O>>;
/**
 * An emitter without validators, for types alone: it takes any name and any payload.
 *
 * @example
 * const bus = emitter<{ tick: number; ready: undefined }>();
 */
export function emitter<E extends object = Record<string, unknown>>(
  events?: undefined,
  options?: EmitterOptions & { readonly?: false | undefined },
): Emitter<E>;
export function emitter<E extends object = Record<string, unknown>>(
  events: undefined,
  options: EmitterOptions,
): Emitter<Readers<E>>;
export function emitter(
  events?: Props,
  options: EmitterOptions = {},
): Record<keyof Emitter<unknown>, unknown> {
  expectArgument(events === undefined || isObject(events), 'table of events', events);
  expectArgument(isObject(options), 'options', options);
  const { readonly, onError, maxListeners, onWarning, ...schemaOptions } =
    options as EmitterOptions;
  const catalogue = new Catalogue(events, schemaOptions, !!readonly);
  const subscriptions = catalogue.isOpen ? new OpenSubscriptions() : new Subscriptions();
  const dispatcher = new Dispatcher(catalogue, subscriptions, onError);
  const limit = new ListenerLimit(maxListeners, onWarning);

  const subscriber =
    ({ once = false, first = false }) =>
    (selector: string, listener: Callback, listening: ListenOptions = {}): (() => void) => {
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
    };

  /** A misspelt name throws here too, or it would pass for an event without listeners. */
  function under(selector: string): readonly Subscription[] {
    catalogue.select(selector);
    return subscriptions.under(selector);
  }

  const underOrAll = (selector?: string): readonly Subscription[] =>
    selector === undefined ? subscriptions.under() : under(selector);

  function off(selector: string, listener: Callback): void {
    const latest = under(selector).findLast((each) => each.listener === listener);
    expectArgument(typeof listener === 'function', 'listener', listener);
    if (latest) subscriptions.remove(latest);
  }

  function emit(name: string, payload?: unknown): boolean {
    try {
      return dispatcher.emit(name, payload);
    } catch (thrown) {
      throw atCaller(thrown, emit);
    }
  }

  const on = entryPoint(subscriber({}));
  const removeListener = entryPoint(off);
  return {
    on,
    once: entryPoint(subscriber({ once: true })),
    prependListener: entryPoint(subscriber({ first: true })),
    prependOnceListener: entryPoint(subscriber({ once: true, first: true })),
    off: removeListener,
    addListener: on,
    removeListener,
    removeAllListeners: entryPoint((selector?: string) =>
      underOrAll(selector).forEach((each) => subscriptions.remove(each)),
    ),
    listeners: entryPoint((selector: string) => under(selector).map((each) => each.listener)),
    listenerCount: entryPoint((selector?: string) => underOrAll(selector).length),
    eventNames: () => subscriptions.selectors(),
    getMaxListeners: () => limit.get(),
    setMaxListeners: entryPoint((count: number) => limit.set(count)),
    emit,
    emitAsync: dispatcher.awaitingEmit(true),
    emitParallel: dispatcher.awaitingEmit(false),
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
