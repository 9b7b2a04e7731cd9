import type { Reader } from './guard.js';
import type { Infer, InferInput } from './infer.js';
import type { Options } from './options.js';

/**
 * What `emitter` takes besides the events. The other options apply to its errors, readers and parsing.
 *
 * @example
 * const options = { readonly: true, onError: 'event', maxListeners: 50 } satisfies EmitterOptions;
 */
export interface EmitterOptions extends Options {
  /** Hand listeners a reader, so that none can change what the sender and the others see. */
  readonly?: boolean | undefined;
  /** What becomes of the error of a listener: thrown (the default), an `error` event, nothing, or a call. */
  onError?: 'throw' | 'event' | 'silent' | ((error: unknown, name: string) => unknown) | undefined;
  /** More listeners than this (10) for one name or pattern cause a warning. 0 means no limit. */
  maxListeners?: number | undefined;
  /** Gets that warning, in place of `console.warn`. */
  onWarning?: ((warning: ListenerWarning) => unknown) | undefined;
}

export type DeliveryOptions = Pick<EmitterOptions, 'onError' | 'maxListeners' | 'onWarning'>;

/**
 * Says that an event has so many listeners that some may have been forgotten.
 *
 * @example
 * emitter(events, { onWarning: ({ event, count }: ListenerWarning) => log(event, count) });
 */
export interface ListenerWarning extends Error {
  code: 'E_MAX_LISTENERS';
  /** The name or pattern. */
  event: string;
  count: number;
}

/** The part of an `AbortSignal` that is used, so that the types need neither the DOM's nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/**
 * The options of one listener.
 *
 * @example
 * bus.on('tick', draw, { signal: controller.signal });
 */
export interface ListenOptions {
  /** Removes the listener when it is aborted. */
  signal?: Signal | undefined;
}

type Name<E> = keyof E & string;

/** `'a:*'` and `'a:b:*'` for `'a:b:c'`. */
type Families<N> = N extends `${infer Head}:${infer Tail}`
  ? `${Head}:*` | `${Head}:${Families<Tail>}`
  : never;

/**
 * The patterns that match at least one of these events.
 *
 * @example
 * type P = EventPattern<{ 'user:login': User }>; // '*' | 'user:*'
 */
export type EventPattern<E> = '*' | Families<Name<E>>;

type Selector<E> = Name<E> | EventPattern<E>;

type Matching<E, P> = P extends `${infer Prefix}*` ? Extract<Name<E>, `${Prefix}${string}`> : never;

/** A union of pairs, so that a test of the name narrows the payload. */
type Occurrence<E, N> = N extends keyof E ? [name: N, payload: E[N]] : never;

/**
 * A listener of one event gets its payload; one of a pattern gets the name first.
 *
 * @example
 * const audit: Listener<Events, 'user:*'> = (name, payload) => log(name, payload);
 */
export type Listener<E, S> = [S] extends [keyof E]
  ? (payload: E[S]) => unknown
  : (...occurrence: Occurrence<E, Matching<E, S>>) => unknown;

/** TypeScript does not let a function of one parameter stand for one of a union of pairs. */
type NameListener<E, P> = (name: Matching<E, P>) => unknown;

interface Subscribe<E> {
  <S extends Selector<E>>(event: S, listener: Listener<E, S>, options?: ListenOptions): () => void;
  <P extends EventPattern<E>>(
    pattern: P,
    listener: NameListener<E, P>,
    options?: ListenOptions,
  ): () => void;
}

type AnyListener<E, S> = Listener<E, S> | (S extends keyof E ? never : NameListener<E, S>);

type Unsubscribe<E> = <S extends Selector<E>>(event: S, listener: AnyListener<E, S>) => void;

/** The payload has to suit every event that `N` may be. */
type Payload<I, N extends keyof I> = {
  [K in N]: (payload: I[K]) => void;
}[N] extends (payload: infer P) => void
  ? undefined extends P
    ? [payload?: P]
    : [payload: P]
  : never;

type Emit<I, Result> = <N extends Name<I>>(name: N, ...payload: Payload<I, N>) => Result;

/**
 * An emitter whose listeners get the payloads `E`, and whose senders pass the payloads `I`.
 *
 * @example
 * function greet(bus: Emitter<{ 'user:login': { name: string } }>) {}
 */
export interface Emitter<E, I = E> {
  /** Adds a listener, and gives the function that removes it. */
  on: Subscribe<E>;
  /** As `on`, for the next event only. */
  once: Subscribe<E>;
  /** As `on`, ahead of the listeners that are there. */
  prependListener: Subscribe<E>;
  /** As `once`, ahead of the listeners that are there. */
  prependOnceListener: Subscribe<E>;
  /** Removes a listener. If it was added several times, the latest goes. */
  off: Unsubscribe<E>;
  /** Node's name for `on`. */
  addListener: Subscribe<E>;
  /** Node's name for `off`. */
  removeListener: Unsubscribe<E>;
  /** Removes the listeners that were added with this name or pattern, or else all. */
  removeAllListeners: (event?: Selector<E>) => void;
  /** The listeners that were added with this name or pattern, in order. */
  listeners: <S extends Selector<E>>(event: S) => Listener<E, S>[];
  /** How many listeners were added with this name or pattern, or else in all. */
  listenerCount: (event?: Selector<E>) => number;
  /** The names and patterns that have listeners. */
  eventNames: () => Selector<E>[];
  getMaxListeners: () => number;
  setMaxListeners: (limit: number) => void;
  /** Validates the payload, calls the listeners, and tells whether there were any. */
  emit: Emit<I, boolean>;
  /** Awaits each listener before it calls the next, and gives their results. */
  emitAsync: Emit<I, Promise<unknown[]>>;
  /** Calls all listeners, then awaits them, and gives their results. */
  emitParallel: Emit<I, Promise<unknown[]>>;
}

/**
 * An instance of a class from `emitterClass`. The members below are declared as methods, so that a
 * subclass can override them and call `super`.
 *
 * @example
 * function log(service: EmitterInstance<{ started: undefined }>) {}
 */
export interface EmitterInstance<E, I = E> extends Emitter<E, I> {
  on<S extends Selector<E>>(
    event: S,
    listener: Listener<E, S>,
    options?: ListenOptions,
  ): () => void;
  on<P extends EventPattern<E>>(
    pattern: P,
    listener: NameListener<E, P>,
    options?: ListenOptions,
  ): () => void;
  once<S extends Selector<E>>(
    event: S,
    listener: Listener<E, S>,
    options?: ListenOptions,
  ): () => void;
  once<P extends EventPattern<E>>(
    pattern: P,
    listener: NameListener<E, P>,
    options?: ListenOptions,
  ): () => void;
  off<S extends Selector<E>>(event: S, listener: AnyListener<E, S>): void;
  removeAllListeners(event?: Selector<E>): void;
  emit<N extends Name<I>>(name: N, ...payload: Payload<I, N>): boolean;
  emitAsync<N extends Name<I>>(name: N, ...payload: Payload<I, N>): Promise<unknown[]>;
  emitParallel<N extends Name<I>>(name: N, ...payload: Payload<I, N>): Promise<unknown[]>;
}

/** `onError: 'event'` declares an event, so only the class can choose it. */
interface InstanceOptions extends DeliveryOptions {
  onError?: Exclude<EmitterOptions['onError'], 'event'>;
}

/**
 * What `emitterClass` returns. The options of its constructor replace those of the class.
 *
 * @example
 * const Clock: EmitterClass<{ tick: number }> = emitterClass({ tick: integer });
 */
export type EmitterClass<E, I = E> = new (options?: InstanceOptions) => EmitterInstance<E, I>;

type Option<O, K> = K extends keyof O ? O[K] : undefined;

/** `onError: 'event'` declares the event `error`, unless the table does. */
type Names<T, O> = keyof T | (Option<O, 'onError'> extends 'event' ? 'error' : never);

/** The payloads as listeners get them. */
export type Heard<T, O> = {
  [N in Names<T, O>]: N extends keyof T
    ? true extends Option<O, 'readonly'>
      ? Reader<Infer<T[N]>>
      : Infer<T[N]>
    : unknown;
} & {};

/** The payloads as senders pass them. What is only read may be read-only already. */
export type Sent<T, O> = {
  [N in Names<T, O>]: N extends keyof T
    ? Option<O, 'parse'> extends true
      ? InferInput<T[N]>
      : Option<O, 'readonly'> extends true
        ? Reader<Infer<T[N]>>
        : Infer<T[N]>
    : unknown;
} & {};

/** The payloads of an emitter without validators, under the option `readonly`. */
export type Readers<E> = { [N in keyof E]: Reader<E[N]> } & {};
