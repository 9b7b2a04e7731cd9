import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { array, schema, string } from 'holdtrue';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { computed } from 'vue';

const require = createRequire(import.meta.url);
const createState = () => schema({ tags: array(string) }).write({ tags: ['a'] });

for (const { useSnapshot } of [await import('holdtrue/react'), require('holdtrue/react')]) {
  const state = createState();
  assert.equal(renderToString(createElement(() => useSnapshot(state).tags[0])), 'a');
}

for (const { useWriter } of [await import('holdtrue/vue'), require('holdtrue/vue')]) {
  const view = useWriter(createState());
  const tags = computed(() => view.tags.join());
  assert.equal(tags.value, 'a');
  view.tags.push('b');
  assert.equal(tags.value, 'a,b');
}

// Svelte has only ES modules.
const { useField } = await import('holdtrue/svelte');
assert.equal(useField(createState().tags, 0).value, 'a');

console.log('ok');
