<script>
  const { row, marked, report } = $props();

  const shown = $derived.by(() => {
    report(row.id);
    return { name: row.name, marked: marked.has(row) };
  });
</script>

<li class:marked={shown.marked}>{shown.name}</li>
