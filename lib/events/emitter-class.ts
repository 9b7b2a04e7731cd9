import type {
  DeliveryOptions,
  EmitterClass,
  EmitterOptions,
  Heard,
  Readers,
  Sent,
} from '../../types/events.js';
import type { Props } from '../../types/infer.js';
import { isObject } from '../engine/data/values.js';
import { expectArgument } from './argument.js';
import { METHODS, PARTS } from './methods.js';
import { createParts, readDefinition } from './parts.js';

function withOverrides(delivery: DeliveryOptions, overrides: DeliveryOptions): DeliveryOptions {
  expectArgument(isObject(overrides), 'options', overrides);
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  for (const [name] of given)
    expectArgument(Object.hasOwn(delivery, name), 'option of an instance', name);
  // It declares the event `error`, which would change the table of all instances.
  expectArgument(overrides.onError !== 'event', 'onError of an instance', overrides.onError);
  return { ...delivery, ...Object.fromEntries(given) };
}

/**
 * A class to extend, whose instances have the methods of `emitter(events, options)`. Each has its
 * own listeners.
 *
 * @example
 * class Orders extends emitterClass({ placed: { id: integer } }) {
 *   place(id: number) {
 *     this.emit('placed', { id });
 *   }
 * }
 */
export function emitterClass<
  T extends Props,
  const O extends EmitterOptions = Omit<EmitterOptions, 'readonly'>,
>(events: T, options?: O): EmitterClass<Heard<T, O>, Sent<T, O>>;
/**
 * The same without validators, for types alone.
 *
 * @example
 * class Clock extends emitterClass<{ tick: number }>() {}
 */
export function emitterClass<E extends object = Record<string, unknown>>(
  events?: undefined,
  options?: EmitterOptions & { readonly?: false | undefined },
): EmitterClass<E>;
export function emitterClass<E extends object = Record<string, unknown>>(
  events: undefined,
  options: EmitterOptions,
): EmitterClass<Readers<E>>;
export function emitterClass(events?: Props, options: EmitterOptions = {}): unknown {
  const [catalogue, delivery] = readDefinition(events, options);
  // A bad option throws here, and not only when the first instance is made.
  createParts(catalogue, delivery);

  class Emitter {
    constructor(overrides: DeliveryOptions = {}) {
      const value = createParts(catalogue, withOverrides(delivery, overrides));
      Object.defineProperty(this, PARTS, { value, configurable: true });
    }
  }
  for (const [name, value] of Object.entries(METHODS))
    Object.defineProperty(Emitter.prototype, name, { value, writable: true, configurable: true });
  return Emitter;
}
