import { array, coerce, instance, integer, literal, opt, schema, string } from 'holdtrue';
import { emitter, type Emitter, type EventPattern, type Listener } from 'holdtrue/events';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>(true)` compiles only if the value has exactly the type `T`. */
declare function typeOf<Actual>(value: Actual): { is<T>(same: Same<Actual, T>): void };

const events = {
  'user:login': { id: integer, roles: array(string) },
  'user:profile:saved': schema({ name: string, bio: opt(string) }),
  tick: integer,
  ready: literal(undefined),
};
type Login = { id: number; roles: string[] };
type Profile = { name: string; bio?: string | undefined };

const bus = emitter(events);

// Listeners of one event.
const stop = bus.on('user:login', (payload) => typeOf(payload).is<Login>(true));
typeOf(stop).is<() => void>(true);
bus.once('tick', (count) => typeOf(count).is<number>(true), { signal: AbortSignal.abort() });
bus.prependListener('user:profile:saved', (payload) => typeOf(payload).is<Profile>(true));
bus.addListener('ready', () => {});
// @ts-expect-error -- not a declared event
bus.on('user:logout', () => {});
// @ts-expect-error -- the payload is a number
bus.on('tick', (count: string) => count);
// @ts-expect-error -- a signal goes in the options
bus.on('tick', () => {}, AbortSignal.abort());

// Patterns.
bus.on('user:*', (name, payload) => {
  typeOf(name).is<'user:login' | 'user:profile:saved'>(true);
  if (name === 'user:login') typeOf(payload).is<Login>(true);
  else typeOf(payload).is<Profile>(true);
});
bus.on('user:profile:*', (name, payload) => {
  typeOf(name).is<'user:profile:saved'>(true);
  typeOf(payload).is<Profile>(true);
});
bus.on('*', (name) => typeOf(name).is<keyof typeof events>(true));
bus.on('*', (_, payload) => typeOf(payload).is<Login | Profile | number | undefined>(true));
bus.on('*', () => {});
bus.on('*', console.log);
// @ts-expect-error -- matches no event
bus.on('cart:*', () => {});
// @ts-expect-error -- a star follows a colon
bus.on('us*', () => {});
// @ts-expect-error -- the name comes first
bus.on('user:*', (payload: Login) => payload);

declare const pattern: EventPattern<typeof events>;
typeOf(pattern).is<'*' | 'user:*' | 'user:profile:*'>(true);

// Removing and inspecting.
const audit: Listener<{ 'user:login': Login; 'user:profile:saved': Profile }, 'user:*'> = () => {};
bus.off('user:*', audit);
bus.off('*', (name: string) => name);
// @ts-expect-error -- could not have been added
bus.off('tick', (count: string) => count);
typeOf(bus.listeners('tick')).is<((payload: number) => unknown)[]>(true);
typeOf(bus.eventNames()).is<(keyof typeof events | typeof pattern)[]>(true);
// @ts-expect-error -- not a declared event
bus.listenerCount('tock');

// Emitting.
typeOf(bus.emit('tick', 1)).is<boolean>(true);
typeOf(bus.emitAsync('user:profile:saved', { name: 'Ada' })).is<Promise<unknown[]>>(true);
typeOf(bus.emitParallel('ready')).is<Promise<unknown[]>>(true);
// @ts-expect-error -- wrong payload
bus.emit('tick', '1');
// @ts-expect-error -- no payload
bus.emit('tick');
// @ts-expect-error -- undeclared key
bus.emit('user:profile:saved', { name: 'Ada', age: 36 });
// @ts-expect-error -- a pattern is not an event
bus.emit('user:*', { name: 'Ada' });
declare const either: 'tick' | 'user:login';
// @ts-expect-error -- the payload suits only one of the two
bus.emit(either, 1);

// Readers.
const guarded = emitter(events, { readonly: true });
guarded.on('user:login', (payload) => {
  typeOf(payload).is<{ readonly id: number; readonly roles: readonly string[] }>(true);
  guarded.emit('user:login', payload);
  // @ts-expect-error -- read-only
  payload.id = 2;
});
guarded.on('user:*', (name, payload) => {
  // @ts-expect-error -- read-only
  if (name === 'user:login') payload.roles.push('admin');
});
declare const maybe: boolean;
emitter(events, { readonly: maybe }).on('user:login', ({ roles }) =>
  typeOf(roles).is<readonly string[]>(true),
);

// Parsing.
const parsing = emitter({ page: coerce(integer) }, { parse: true });
parsing.emit('page', '2');
parsing.on('page', (page) => typeOf(page).is<number>(true));
// @ts-expect-error -- only a parsing emitter converts
emitter({ page: coerce(integer) }).emit('page', '2');

// Errors of listeners.
emitter(events, { onError: 'event' }).on('error', (error) => typeOf(error).is<unknown>(true));
emitter({ error: instance(RangeError) }, { onError: 'event' }).on('error', (error) =>
  typeOf(error).is<RangeError>(true),
);
emitter(events, {
  onError: (error, name) => typeOf([error, name] as const).is<readonly [unknown, string]>(true),
  onWarning: ({ count }) => typeOf(count).is<number>(true),
});
// @ts-expect-error -- there is no error event without the option
bus.on('error', () => {});
// @ts-expect-error -- not one of the choices
emitter(events, { onError: 'ignore' });

// The type can be written by hand.
export const clock: Emitter<{ tick: number }> = emitter({ tick: integer });

// Types alone.
interface Plain {
  'user:login': Login;
  ready: void;
}
const plain = emitter<Plain>();
typeOf(plain).is<Emitter<Plain>>(true);
plain.on('user:*', (_, payload) => typeOf(payload).is<Login>(true));
plain.emit('ready');
// @ts-expect-error -- not one of the events
plain.emit('tick', 1);
// @ts-expect-error -- wrong payload
plain.emit('user:login', { id: '1', roles: [] });
typeOf(emitter<Plain>(undefined, { maxListeners: 0 })).is<Emitter<Plain>>(true);
emitter<Plain>(undefined, { readonly: true }).on('user:login', ({ roles }) =>
  typeOf(roles).is<readonly string[]>(true),
);
emitter().on('anything', (payload) => typeOf(payload).is<unknown>(true));
