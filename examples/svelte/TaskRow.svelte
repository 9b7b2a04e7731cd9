<script>
  import { useField } from 'holdtrue/svelte';

  const { task, onremove } = $props();

  const done = useField(() => task, 'done');
  const hours = useField(() => task, 'hours', { parse: Number });
</script>

<li>
  <label><input type="checkbox" bind:checked={done.value} />{task.title}</label>
  <small>{hours.error}</small>
  <input
    bind:value={hours.value}
    aria-label="Time for {task.title}"
    aria-invalid={!!hours.error}
    inputmode="decimal"
    onblur={hours.reset}
  />
  <span>h</span>
  <button aria-label="Remove {task.title}" onclick={onremove}>×</button>
</li>
