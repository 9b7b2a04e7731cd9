<script>
  import { useWriter } from 'holdtrue/svelte';
  import Row from './Row.svelte';

  const { writer, report } = $props();
  const view = $derived(useWriter(writer));

  function rows() {
    report('list');
    return view.rows;
  }
</script>

<ul>
  {#each [...rows()] as row (row.id)}
    <Row {row} marked={view.marked} {report} />
  {/each}
</ul>
