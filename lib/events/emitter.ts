import type { Emitter, EmitterOptions, Heard, Readers, Sent } from '../../types/events.js';
import type { Props } from '../../types/infer.js';
import { METHODS, PARTS } from './methods.js';
import { createParts, readDefinition } from './parts.js';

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
export function emitter(events?: Props, options: EmitterOptions = {}): unknown {
  const self = { [PARTS]: createParts(...readDefinition(events, options)) };
  return Object.fromEntries(
    Object.entries(METHODS).map(([name, method]) => [name, method.bind(self)]),
  );
}
