import { hydrate, mount, unmount } from 'svelte';
import { createBoard } from '../../../frameworks/board.js';
import { checkBindings, checkRefetch, checkRenders, checkWriterChanges } from '../bindings.js';
import { assert, createLongBoard, find, isWatched, main, settle, test } from '../page.js';
import Form from './Form.svelte';
import List from './List.svelte';

async function show(component, props, start = mount) {
  const instance = start(component, { target: main, props });
  await settle();
  return instance;
}

test('write through bind:value', async () => {
  const writer = createBoard();
  await show(Form, { writer });
  await checkBindings(writer);
});

test('show what is changed on the writer', async () => {
  const writer = createBoard();
  await show(Form, { writer });
  await checkWriterChanges(writer);
});

test('render one row of 1,000', async () => {
  const writer = createLongBoard();
  const renders = [];
  await show(List, { writer, report: (id) => renders.push(id) });
  await checkRenders(writer, renders);
});

test('render one row of 1,000 after a refetch', async () => {
  const writer = createLongBoard();
  const renders = [];
  await show(List, { writer, report: (id) => renders.push(id) });
  await checkRefetch(writer, renders);
});

test('hydrate the markup of a server', async (markup) => {
  main.innerHTML = markup;
  const heading = find('h1');
  const writer = createBoard();
  await show(Form, { writer }, hydrate);
  await checkWriterChanges(writer);
  assert.isTrue(find('h1') === heading);
});

test('unsubscribe when they unmount', async () => {
  const writer = createBoard();
  const instance = await show(Form, { writer });
  assert.isTrue(isWatched(writer));
  unmount(instance);
  await settle();
  assert.isFalse(isWatched(writer));
});
