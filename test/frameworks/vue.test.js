// What only Vue has. What needs a DOM is in test/browser.
import { snapshot } from 'holdtrue';
import { useField, useWriter } from 'holdtrue/vue';
import { createSSRApp, effectScope, h, markRaw, nextTick, reactive, readonly, ref } from 'vue';
import { toRaw, toRefs, watch, watchEffect, watchSyncEffect } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { cellOf } from '../../lib/guard/graph/tree.ts';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { createBoard, namesOf } from './board.js';

describe('holdtrue/vue', () => {
  let writer, view;
  beforeEach(() => {
    writer = createBoard();
    view = useWriter(writer);
  });

  for (const [source, change] of [
    [(v) => v, (w) => (w.rows[0].name = 'A')],
    [(v) => v.rows, (w) => (w.rows[0].name = 'A')],
    [(v) => v.byName, (w) => (w.byName.get('z').name = 'Z')],
    [(v) => v.due, (w) => w.due.setTime(5)],
  ]) {
    it(`has watch(${source}) hear of ${change}`, async () => {
      const heard = [];
      watch(source(view), () => heard.push('view'));
      watch(
        () => source(view),
        () => heard.push('deep'),
        { deep: true },
      );
      watch(view.range, () => heard.push('other'));
      change(writer);
      await nextTick();
      assert.equals(heard.sort(), ['deep', 'view']);
    });
  }

  it('gives a watcher the new value and the old, once for a tick', async () => {
    const heard = [];
    watch(
      () => view.title,
      (...values) => heard.push(values.slice(0, 2)),
    );
    watchEffect(() => heard.push(view.title));
    view.title = 'First';
    view.title = 'Second';
    await nextTick();
    assert.equals(heard, ['Plan', ['Second', 'Plan'], 'Second']);
  });

  it('gives refs that read and write', () => {
    const { lo } = toRefs(view.range);
    const values = [];
    watchSyncEffect(() => values.push(lo.value));
    lo.value = 2;
    refuses(() => (lo.value = 3), 'Empty range');
    assert.equals([values, writer.range.lo], [[1, 2], 2]);
  });

  it('is not wrapped by reactive, nor made to depend on more', () => {
    const store = reactive({ view });
    const titles = [];
    watchSyncEffect(() => titles.push(store.view.title));
    store.view.rows.splice(0, 1);
    assert.isTrue(reactive(view) === view);
    assert.equals([titles, namesOf(writer.rows)], [['Plan'], 'bc']);
  });

  it('can be read through readonly', () => {
    const shown = readonly(view);
    const results = [];
    watchSyncEffect(() => results.push(namesOf(shown.rows) + shown.byName.get('z').name));
    writer.rows.shift();
    assert.equals(results, ['abcz', 'bcz']);
  });

  it('reads a reactive array that was assigned to the writer itself', () => {
    writer.rows[0].tags = reactive(['x', 'y']);
    assert.equals(view.rows[0].tags.join(), 'x,y');
  });

  it('has the writer for its raw object', () => assert.isTrue(toRaw(view) === writer));

  it('lets markRaw keep a writer out of reactivity, with no mark in the data', () => {
    const other = createBoard();
    const before = snapshot(other);
    assert.isTrue(ref(markRaw(other)).value === other);
    assert.equals(Reflect.ownKeys(other), Object.keys(before));
    reactive({ other }).other.rows.splice(0, 1);
    assert.equals(namesOf(other.rows), 'bc');
  });

  it('has a field observe the writer until its scope ends', () => {
    const other = createBoard();
    const scope = effectScope();
    const title = scope.run(() => useField(other, 'title'));
    const isObserved = () => [title.value, cellOf(other).tree.observers.length > 0];
    assert.equals(isObserved(), ['Plan', true]);
    scope.stop();
    assert.equals(isObserved(), ['Plan', false]);
  });

  it('renders on a server', async () => {
    const setup = () => {
      const { rows } = useWriter(writer);
      const title = useField(writer, 'title');
      return () => h('p', { title: title.value }, namesOf(rows));
    };
    assert.equals(await renderToString(createSSRApp({ setup })), '<p title="Plan">abc</p>');
  });
});
