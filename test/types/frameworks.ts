// This also compiles where none of the frameworks is installed.
import { array, boolean, history, integer, schema, string } from 'holdtrue';
import { useField, useSnapshot, type Field } from 'holdtrue/react';
import * as svelte from 'holdtrue/svelte';
import * as vue from 'holdtrue/vue';
import { exact } from './exact.js';

const state = schema({ name: string, age: integer, done: boolean, tags: array(string) }).write();

const shown = useSnapshot(state);
exact<typeof shown.tags, readonly string[]>(true);
// @ts-expect-error -- a snapshot is read-only
shown.name = 'Ada';

const count = useSnapshot(state, ({ tags }) => tags.length);
exact<typeof count, number>(true);
// @ts-expect-error -- not a writer
useSnapshot(count);

const edits = history(state);
export const { canUndo, undo } = useSnapshot(edits);
exact<typeof canUndo, boolean>(true);
undo();
export const canRedo: boolean[] = [
  useSnapshot(edits, (steps) => steps.canRedo),
  vue.useWriter(edits).canRedo,
  svelte.useWriter(edits).canRedo,
];

const age = useField(state, 'age', { parse: Number });
exact<typeof age, Field<number>>(true);
exact<typeof age.value, number | string>(true);
// @ts-expect-error -- React has to be told, through `set`
age.value = 1;
// @ts-expect-error -- no such key
useField(state, 'nmae');
// @ts-expect-error -- `parse` gives the stored type
useField(state, 'age', { parse: String });

const views = [vue.useWriter(state), svelte.useWriter(state)];
exact<(typeof views)[number], typeof state>(true);

const done = vue.useField(() => views[0], 'done');
exact<typeof done, vue.BoundField<boolean>>(true);
exact<typeof done.value, boolean>(true);
done.value = true;

export const tag = svelte.useField(state.tags, 0);
exact<typeof tag.value, string>(true);
export const name = svelte.useField(() => state, 'name');
exact<typeof name.error, string | undefined>(true);
