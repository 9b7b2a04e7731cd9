<script setup>
import { useField } from 'holdtrue/vue';

const props = defineProps({ task: Object });
defineEmits(['remove']);

const hours = useField(() => props.task, 'hours', { parse: Number });
</script>

<template>
  <li>
    <label><input v-model="task.done" type="checkbox" />{{ task.title }}</label>
    <small>{{ hours.error }}</small>
    <input
      v-model="hours.value"
      :aria-label="`Time for ${task.title}`"
      :aria-invalid="!!hours.error"
      inputmode="decimal"
      @blur="hours.reset"
    />
    <span>h</span>
    <button :aria-label="`Remove ${task.title}`" @click="$emit('remove')">×</button>
  </li>
</template>
