<script setup>
import { useWriter } from 'holdtrue/vue';
import { computed, ref } from 'vue';

const props = defineProps({ writer: Object });
const view = useWriter(props.writer);
const names = computed(() => view.rows.map(({ name }) => name).join(''));
const picked = ref();
</script>

<template>
  <h1>{{ view.title }}</h1>
  <input id="title" v-model="view.title" />
  <input id="hi" v-model="view.range.hi" type="number" />
  <ul>
    <li v-for="row in view.rows" :key="row.id" :class="{ picked: row === picked }">
      <span>{{ row.name }}</span>
      <input :id="`name-${row.id}`" v-model="row.name" />
    </li>
  </ul>
  <select v-model="view.selected">
    <option v-for="row in view.rows" :key="row.id" :value="row">{{ row.name }}</option>
  </select>
  <p id="names">{{ names }}</p>
  <p id="tags">{{ view.rows[0].tags?.join() }}</p>
  <pre>{{ view.range }} {{ view.byName }}</pre>
  <dl>
    <dd v-for="(note, key) in view.notes" :key="key">{{ key }} {{ note }}</dd>
    <dd v-for="[key, row] in view.byName" :key="key">{{ key }} {{ row.id }}</dd>
    <dd>{{ view.due.getTime() }}</dd>
  </dl>
  <button id="tag" @click="(view.rows[0].tags ??= []).push('x')">Tag</button>
  <button id="pick" @click="picked = view.rows[1]">Pick</button>
</template>
