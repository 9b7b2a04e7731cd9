<script setup>
defineProps({ row: Object, marked: Set, report: Function });
</script>

<template>
  <li :title="report(row.id)" :class="{ marked: marked.has(row) }">{{ row.name }}</li>
</template>
