import { getCurrentScope, isProxy, markRaw, onScopeDispose, shallowReactive, toRaw } from 'vue';
import type { FacadeView } from '../frameworks/views/facade-view.js';
import type { Framework, Signals } from '../frameworks/views/framework.js';
import type { View } from '../frameworks/views/view.js';
import { rawMapOf, ReadonlyView, readThrough, registerProxies } from './readonly.js';

/** Vue keeps the readers of each key of a reactive Map, for as long as there are any. The Map stays empty. */
function createSignals(): Signals {
  const keys = new Map<unknown, true>();
  const tracked = shallowReactive(keys);
  return {
    track: (key) => void tracked.has(key),
    trigger(key) {
      keys.set(key, true);
      tracked.delete(key);
    },
  };
}

function whileMounted(start: () => () => void): void {
  const stop = start();
  if (getCurrentScope()) onScopeDispose(stop);
}

let batcher: { push(act: () => unknown): unknown } | undefined;

/** Vue exports no way to batch. It does batch, and pause tracking, around the `push` of a reactive array. */
function batch<T>(act: () => T): T {
  batcher ??= shallowReactive(Object.assign([], { push: attempt }));
  const outcome = batcher.push(act) as Outcome;
  if ('error' in outcome) throw outcome.error;
  return outcome.result as T;
}

type Outcome = { result: unknown } | { error: unknown };

/** A throw would leave the batch open, and stop every effect of the application. */
function attempt(act: () => unknown): Outcome {
  try {
    return { result: act() };
  } catch (error) {
    return { error };
  }
}

const MARK_KEYS = ['__v_isReactive', '__v_isReadonly', '__v_isShallow', '__v_raw', '__v_skip'];

/**
 * To Vue a view is reactive, so that `watch` and `toRefs` take it and nothing wraps it again. It is
 * shallow, so that a ref keeps the view and not what `toRaw` makes of it.
 */
function markOf(view: View, key: string | symbol): unknown {
  switch (key) {
    case '__v_isReactive':
    case '__v_isShallow':
      return !(view instanceof ReadonlyView);
    case '__v_isReadonly':
      return view instanceof ReadonlyView;
    case '__v_isRef':
      return false;
    case '__v_raw':
      if (view instanceof ReadonlyView) return view.family.wrap(view.guard);
      if (view.cell.type === 'array') return unmarked(view);
      if (view.cell.type === 'map' && (view as FacadeView).hasObjectKeys) return rawMapOf(view);
      // The guard of a Map, Set or Date is frozen, which keeps Vue from wrapping it as well.
      return view.cell.isProxied ? markRaw(view.guard) : view.guard;
    case '__v_skip':
      // A watcher asks this before it goes through an object, and would stop one level into a shallow one.
      view.trackAll();
      return false;
    default:
      return undefined;
  }
}

const unmarkedArrays = new WeakMap<View, object>();

/** `v-for` takes the items from what `toRaw` gives, so for an array that has to be a view too. */
function unmarked(view: View): object {
  if (!unmarkedArrays.has(view)) {
    const array = new Proxy(view.face, {
      get: (face, key): unknown =>
        MARK_KEYS.includes(key as string) ? key === '__v_skip' : Reflect.get(face, key),
      set: (face, key, value) => Reflect.set(face, key, value),
    });
    unmarkedArrays.set(view, view.register(array));
  }
  return unmarkedArrays.get(view)!;
}

const contentsOfState = (value: object): object | undefined =>
  isProxy(value) ? toRaw(value) : undefined;

export const vue: Framework = {
  createSignals,
  whileMounted,
  batch,
  contentsOfState,
  readThrough,
  prepare: (view) => batch(() => registerProxies(view)),
  markOf,
  markKeys: MARK_KEYS,
};
