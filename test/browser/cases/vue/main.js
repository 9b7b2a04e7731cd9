import { useWriter } from 'holdtrue/vue';
import { createApp, createSSRApp, readonly } from 'vue';
import { createBoard } from '../../../frameworks/board.js';
import { checkBindings, checkRefetch, checkRenders, checkWriterChanges } from '../bindings.js';
import { assert, createLongBoard, find, isWatched, main, test } from '../page.js';
import Form from './Form.vue';
import List from './List.vue';

function mount(component, props) {
  const app = createApp(component, props);
  app.mount(main);
  return app;
}

test('write through v-model', () => {
  const writer = createBoard();
  mount(Form, { writer });
  return checkBindings(writer);
});

test('show what is changed on the writer', () => {
  const writer = createBoard();
  mount(Form, { writer });
  return checkWriterChanges(writer);
});

test('render one row of 1,000', () => {
  const writer = createLongBoard();
  const renders = [];
  mount(List, { writer, report: (id) => void renders.push(id) });
  return checkRenders(writer, renders);
});

test('render one row of 1,000 after a refetch', () => {
  const writer = createLongBoard();
  const renders = [];
  mount(List, { writer, report: (id) => void renders.push(id) });
  return checkRefetch(writer, renders);
});

test('hydrate the markup of a server', async (markup) => {
  main.innerHTML = markup;
  const heading = find('h1');
  const writer = createBoard();
  createSSRApp(Form, { writer }).mount(main);
  await checkWriterChanges(writer);
  assert.isTrue(find('h1') === heading);
});

test('unsubscribe when they unmount', () => {
  const writer = createBoard();
  const app = mount(Form, { writer });
  assert.isTrue(isWatched(writer));
  app.unmount();
  assert.isFalse(isWatched(writer));
});

test('combine and iterate a Set, also under readonly', () => {
  const view = useWriter(createBoard());
  view.marked.add(view.rows[0]);
  for (const marked of [view.marked, readonly(view).marked, readonly(view.marked)]) {
    assert.equal(marked.union(new Set([...marked, 1])).size, 2);
    assert.isTrue(marked.isSubsetOf(marked));
    assert.deepEqual(
      marked
        .values()
        .map(({ name }) => name)
        .toArray(),
      ['a'],
    );
  }
});
