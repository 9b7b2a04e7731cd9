<script setup>
import { useField, useWriter } from 'holdtrue/vue';
import { computed, ref, watch } from 'vue';
import { addTask, day, edits } from '../page/day.js';
import { HOURS_PER_DAY, totalHours } from '../store/plan.js';
import TaskRow from './TaskRow.vue';

const view = useWriter(day);
const steps = useWriter(edits);
const name = useField(day, 'name');
const planned = computed(() => totalHours(view.tasks));

const refusal = ref('');
const addLunch = () => (refusal.value = addTask({ title: 'Lunch', hours: 1, done: false }));
watch(view, () => (refusal.value = ''));
</script>

<template>
  <header>
    <h1>{{ view.name }}’s day</h1>
    <button :disabled="!steps.canUndo" @click="steps.undo">Undo</button>
    <button :disabled="!steps.canRedo" @click="steps.redo">Redo</button>
  </header>
  <p>One holdtrue writer holds this list. It refuses duplicates, and a day that is too long.</p>
  <div class="field">
    <label for="name">Name</label>
    <input
      id="name"
      v-model="name.value"
      :aria-invalid="!!name.error"
      aria-describedby="name-error"
    />
    <small id="name-error">{{ name.error }}</small>
  </div>
  <p v-if="refusal" role="alert">{{ refusal }}</p>
  <ul>
    <TaskRow
      v-for="(task, index) in view.tasks"
      :key="task.title"
      :task="task"
      @remove="view.tasks.splice(index, 1)"
    />
  </ul>
  <footer>
    <button @click="addLunch">Add lunch</button>
    <progress :value="planned" :max="HOURS_PER_DAY" aria-label="Time planned" />
    <output>{{ planned }} of {{ HOURS_PER_DAY }} hours</output>
  </footer>
</template>
