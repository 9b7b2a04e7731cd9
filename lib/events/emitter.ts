import type { Emitter, EmitterOptions, Heard, ListenOptions, Sent } from '../../types/events.js';
import type { Props } from '../../types/infer.js';
import { isObject } from '../engine/data/values.js';
import { expectArgument } from './argument.js';
import { Catalogue } from './catalogue.js';
import { Dispatcher } from './dispatcher.js';
import { ListenerLimit } from './limit.js';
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
export function emitter(
  events: Props,
  options: EmitterOptions = {},
): Record<keyof Emitter<unknown>, unknown> {
  expectArgument(isObject(events), 'table of events', events);
  expectArgument(isObject(options), 'options', options);
  const { readonly, onError, maxListeners, onWarning, ...schemaOptions } =
    options as EmitterOptions;
  const catalogue = new Catalogue(events, schemaOptions, !!readonly);
  const subscriptions = new Subscriptions();
  const dispatcher = new Dispatcher(catalogue, subscriptions, onError);
  const limit = new ListenerLimit(maxListeners, onWarning);

  const subscriber =
    ({ once = false, first = false }) =>
    (selector: string, listener: Callback, listening: ListenOptions = {}): (() => void) => {
      const subscription = { selector, events: catalogue.select(selector), listener, once };
      expectArgument(typeof listener === 'function', 'listener', listener);
      const signal = signalOf(listening);
      if (!signal?.aborted) {
        limit.watch(selector, subscriptions.under(selector).length + 1);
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

  const on = subscriber({});
  return {
    on,
    once: subscriber({ once: true }),
    prependListener: subscriber({ first: true }),
    prependOnceListener: subscriber({ once: true, first: true }),
    off,
    addListener: on,
    removeListener: off,
    removeAllListeners: (selector?: string) =>
      underOrAll(selector).forEach((each) => subscriptions.remove(each)),
    listeners: (selector: string) => under(selector).map((each) => each.listener),
    listenerCount: (selector?: string) => underOrAll(selector).length,
    eventNames: () => subscriptions.selectors(),
    getMaxListeners: () => limit.get(),
    setMaxListeners: (count: number) => limit.set(count),
    emit: (name: string, payload?: unknown) => dispatcher.emit(name, payload),
    emitAsync: (name: string, payload?: unknown) => dispatcher.emitAndWait(name, payload, true),
    emitParallel: (name: string, payload?: unknown) => dispatcher.emitAndWait(name, payload, false),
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
