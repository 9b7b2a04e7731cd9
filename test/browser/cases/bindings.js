// The checks for the Form and List components, which Vue and Svelte each have. React shares the last.
import { plain, reconcile, unwrap } from 'holdtrue';
import { assert, click, enter, find, settle, textsOf } from './page.js';

export async function checkBindings(writer) {
  await enter('#title', 'Other');
  await enter('#hi', '7');
  await enter('#name-1', 'B');
  await click('#tag');
  assert.deepEqual([writer.title, writer.range.hi], ['Other', 7]);
  assert.deepEqual(unwrap(writer.rows), [
    { id: 0, name: 'a', tags: ['x'] },
    { id: 1, name: 'B' },
    { id: 2, name: 'c' },
  ]);
  assert.deepEqual(textsOf('h1, #names, #tags'), ['Other', 'aBc', 'x']);

  find('select').selectedIndex = 2;
  find('select').dispatchEvent(new Event('change'));
  assert.isTrue(writer.selected === writer.rows[2]);
  await click('#pick');
  assert.deepEqual(textsOf('.picked'), ['B']);
}

export async function checkWriterChanges(writer) {
  writer.title = 'Other';
  writer.rows.reverse();
  writer.selected = writer.rows[1];
  writer.notes.b = 'y';
  writer.byName.set('a', writer.rows[2]);
  writer.due.setTime(2001);
  await settle();
  assert.deepEqual([find('#title').value, find('select').selectedIndex], ['Other', 1]);
  assert.deepEqual(textsOf('li'), ['c', 'b', 'a']);
  assert.deepEqual(textsOf('dd'), ['a x', 'b y', 'z 9', 'a 0', '2001']);
}

/** `renders` gets the id of each row that renders, and `list` when the list does. */
export async function checkRenders(writer, renders) {
  assert.equal(renders.splice(0).length, 1001);
  writer.rows[500].name = 'changed';
  await settle();
  assert.deepEqual([renders.splice(0), textsOf('li')[500]], [[500], 'changed']);

  writer.marked.add(writer.rows[7]);
  writer.title = 'Other';
  await settle();
  assert.deepEqual([renders.splice(0), textsOf('.marked')], [[7], ['row 7']]);

  writer.rows.push({ id: 1000, name: 'last' });
  await settle();
  assert.deepEqual(renders.splice(0), ['list', 1000]);
}

export async function checkRefetch(writer, renders) {
  assert.equal(renders.splice(0).length, 1001);
  const response = JSON.stringify(plain(writer.rows)).replace('row 500', 'changed');
  reconcile(writer.rows, JSON.parse(response));
  await settle();
  assert.deepEqual([renders.splice(0), textsOf('li')[500]], [[500], 'changed']);

  reconcile(writer.rows, JSON.parse(response));
  await settle();
  assert.deepEqual(renders, []);
}
