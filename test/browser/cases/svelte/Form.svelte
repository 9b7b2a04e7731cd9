<script>
  import { useWriter } from 'holdtrue/svelte';

  const { writer } = $props();
  // svelte-ignore state_referenced_locally
  const view = useWriter(writer);
  const names = $derived(view.rows.map(({ name }) => name).join(''));
  let picked = $state();

  function tag() {
    view.rows[0].tags ??= [];
    view.rows[0].tags.push('x');
  }
</script>

<h1>{view.title}</h1>
<input id="title" bind:value={view.title} />
<input id="hi" bind:value={view.range.hi} type="number" />
<ul>
  {#each view.rows as row (row.id)}
    <li class:picked={row === picked}>{row.name}<input id="name-{row.id}" bind:value={row.name} /></li>
  {/each}
</ul>
<select bind:value={view.selected}>
  {#each view.rows as row (row.id)}
    <option value={row}>{row.name}</option>
  {/each}
</select>
<p id="names">{names}</p>
<p id="tags">{view.rows[0].tags?.join()}</p>
<dl>
  {#each Object.entries(view.notes) as [key, note] (key)}<dd>{key} {note}</dd>{/each}
  {#each view.byName as [key, row] (key)}<dd>{key} {row.id}</dd>{/each}
  <dd>{view.due.getTime()}</dd>
</dl>
<button id="tag" onclick={tag}>Tag</button>
<button id="pick" onclick={() => (picked = view.rows[1])}>Pick</button>
