import type { BoundField, FieldOptions } from '../../types/field.js';
import { createBoundField } from '../frameworks/bound-field.js';
import { useView } from '../frameworks/views/tree-views.js';
import { atCaller } from '../issues/stack.js';
import { svelte } from './framework.js';

export type { BoundField, Field, FieldInput, FieldOptions } from '../../types/field.js';

/**
 * A reactive view of a writer, or of a part of one. Markup, `$derived` and `$effect` track what they
 * read from it, and each write goes through the writer. The view of a history has a reactive
 * `canUndo` and `canRedo`.
 *
 * @example
 * const view = useWriter(state);
 * const open = $derived(view.todos.filter((todo) => !todo.done));
 */
export function useWriter<T extends object>(writer: T): T {
  try {
    return useView(svelte, writer) as T;
  } catch (thrown) {
    throw atCaller(thrown, useWriter);
  }
}

/**
 * One key of a writer or a view, for `bind:value`. What the writer refuses stays in `value`, and `error`
 * says why. An owner that can change, such as a prop, is given as a function.
 *
 * @example
 * const name = useField(state, 'name'); // <input bind:value={name.value} /> {name.error}
 */
export function useField<T extends object, K extends keyof T & (string | number)>(
  owner: T | (() => T),
  key: K,
  options: FieldOptions<T[K]> = {},
): BoundField<T[K]> {
  try {
    return createBoundField(svelte, owner, key, options) as BoundField<T[K]>;
  } catch (thrown) {
    throw atCaller(thrown, useField);
  }
}
