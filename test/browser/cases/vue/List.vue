<script setup>
import { useWriter } from 'holdtrue/vue';
import Row from './Row.vue';

const props = defineProps({ writer: Object, report: Function });
const view = useWriter(props.writer);
</script>

<template>
  <ul :title="report('list')">
    <Row v-for="row in view.rows" :key="row.id" :row :marked="view.marked" :report />
  </ul>
</template>
