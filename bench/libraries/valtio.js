import { proxy, subscribe, unstable_enableOp } from 'valtio/vanilla';

export const writeTable = proxy;
export const store = (data) => proxy(data);

export function onPatches(state, listener) {
  unstable_enableOp(true);
  subscribe(state, listener, true);
}
