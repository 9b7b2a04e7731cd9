/* global $derived, $effect, $state */
// Svelte's side of runtimes.js. It is bundled for the browser, where effects run.
export { useField, useWriter } from 'holdtrue/svelte';
export { flushSync as flush } from 'svelte';

export function scope(act) {
  return $effect.root(() => void act());
}

export function effect(act) {
  $effect(() => void act());
}

export function derive(compute) {
  const value = $derived.by(compute);
  return () => value;
}

/** Without a DOM there is no component, but a derived value ends as one does. */
export const inComponent = derive;

export function box(initial) {
  let value = $state(initial);
  return { get: () => value, set: (next) => (value = next) };
}

export const stateSnapshot = (value) => $state.snapshot(value);
