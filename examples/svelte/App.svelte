<script>
  import { snapshot } from 'holdtrue';
  import { useField, useWriter } from 'holdtrue/svelte';
  import { addTask, day, edits } from '../page/day.js';
  import { HOURS_PER_DAY, totalHours } from '../store/plan.js';
  import TaskRow from './TaskRow.svelte';

  const view = useWriter(day);
  const steps = useWriter(edits);
  const name = useField(day, 'name');
  const planned = $derived(totalHours(view.tasks));

  let refusal = $state('');
  const addLunch = () => (refusal = addTask({ title: 'Lunch', hours: 1, done: false }));
  $effect(() => {
    // A snapshot reads all of the view, so this runs after each change.
    snapshot(view);
    refusal = '';
  });
</script>

<header>
  <h1>{view.name}’s day</h1>
  <button disabled={!steps.canUndo} onclick={steps.undo}>Undo</button>
  <button disabled={!steps.canRedo} onclick={steps.redo}>Redo</button>
</header>
<p>One holdtrue writer holds this list. It refuses duplicates, and a day that is too long.</p>
<div class="field">
  <label for="name">Name</label>
  <input id="name" bind:value={name.value} aria-invalid={!!name.error} aria-describedby="name-error" />
  <small id="name-error">{name.error}</small>
</div>
{#if refusal}<p role="alert">{refusal}</p>{/if}
<ul>
  {#each view.tasks as task, index (task)}
    <TaskRow {task} onremove={() => view.tasks.splice(index, 1)} />
  {/each}
</ul>
<footer>
  <button onclick={addLunch}>Add lunch</button>
  <progress value={planned} max={HOURS_PER_DAY} aria-label="Time planned"></progress>
  <output>{planned} of {HOURS_PER_DAY} hours</output>
</footer>
