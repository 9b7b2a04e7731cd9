/** @jsxRuntime automatic */
import { plain, snapshot, transaction, unwrap } from 'holdtrue';
import { useField, useSnapshot } from 'holdtrue/react';
import { memo, StrictMode, useState } from 'react';
import { flushSync } from 'react-dom';
import { createBoard, namesOf } from '../../../frameworks/board.js';
import { assert, click, createLongBoard, enter, find, isWatched, main } from '../page.js';
import { settle, test, textsOf } from '../page.js';
import { mount } from './mount.js';

/** Mounts a component that calls a hook. Gives a function that makes a change, and tells what rendered. */
function observe(useValue) {
  const results = [];
  const Probe = () => void results.push(useValue());
  mount(<Probe />);
  return async (change) => {
    results.length = 0;
    change();
    await settle();
    return results;
  };
}

async function changeOneRow(useRow, propsOf, expected) {
  const writer = createLongBoard();
  const renders = [];
  const Row = memo((props) => {
    const row = useRow(writer, props);
    renders.push(row.id);
    return <li>{row.name}</li>;
  });
  function List() {
    renders.push('list');
    const { rows } = useSnapshot(writer);
    return rows.map((row, index) => <Row key={row.id} {...propsOf(row, index)} />);
  }
  mount(<List />);
  assert.equal(renders.splice(0).length, 1001);
  writer.rows[500].name = 'changed';
  writer.rows[7].tags = [];
  await settle();
  assert.deepEqual([renders, textsOf('li')[500]], [expected, 'changed']);
}

const byIndex = (_, index) => ({ index });

test('render one row of 1,000 that each take a part', () =>
  changeOneRow((writer, { index }) => useSnapshot(writer.rows[index]), byIndex, [500]));

test('render one row of 1,000 that each take the whole', () =>
  changeOneRow((writer, { index }) => useSnapshot(writer).rows[index], byIndex, [500]));

test('render one row of 1,000 that each select theirs', () =>
  changeOneRow((writer, { index }) => useSnapshot(writer, (s) => s.rows[index]), byIndex, [500]));

test('render the list and the changed rows, where rows are props', () =>
  changeOneRow(
    (_, { row }) => row,
    (row) => ({ row }),
    ['list', 7, 500],
  ));

test('render for what was read, and for nothing else', async () => {
  const writer = createBoard();
  const after = observe(() => {
    const { notes, byName, due, range } = useSnapshot(writer);
    return [Object.keys(notes), byName.size, due.getTime(), range.lo].join(' ');
  });
  assert.deepEqual(await after(() => (writer.title = 'Other')), []);
  assert.deepEqual(await after(() => (writer.notes.a = 'y')), []);
  assert.deepEqual(await after(() => (writer.range = { lo: 1, hi: 5 })), []);
  assert.deepEqual(await after(() => (writer.notes.b = 'y')), ['a,b 1 1000 1']);
  assert.deepEqual(await after(() => writer.byName.clear()), ['a,b 0 1000 1']);
  assert.deepEqual(await after(() => writer.due.setTime(5)), ['a,b 0 5 1']);
  const refused = () => transaction(writer, () => (writer.range.lo = 9));
  assert.deepEqual(await after(() => assert.throws(refused, 'Empty range')), []);
});

test('render when a selector builds something else, and keep an equal result', async () => {
  const writer = createBoard();
  const select = ({ rows }) => ({ ids: rows.map(({ id }) => id), first: rows[0] });
  const after = observe(
    () => [useSnapshot(writer, (s) => select(s)), useSnapshot(writer).title][0],
  );
  assert.deepEqual(await after(() => (writer.rows[1].name = 'B')), []);
  const [result] = await after(() => writer.rows.pop());
  assert.deepEqual(result, { ids: [0, 1], first: { id: 0, name: 'a' } });
  assert.strictEqual((await after(() => (writer.title = 'Other')))[0], result);
});

test('find the part that has replaced theirs', async () => {
  const writer = createBoard();
  const after = observe(() => useSnapshot(writer.range).lo);
  assert.deepEqual(await after(() => writer.rows.pop()), []);
  assert.deepEqual(await after(() => (writer.range = { lo: 5, hi: 6 })), [5]);
  assert.deepEqual(await after(() => (writer.range.lo = 6)), [6]);
});

test('show the newest value of a key that a memo child first reads later', async () => {
  const writer = createBoard();
  const Range = memo(({ range }) => {
    const [isOpen, setOpen] = useState(false);
    return <button onClick={() => setOpen(true)}>{isOpen ? range.hi : range.lo}</button>;
  });
  const Board = () => <Range range={useSnapshot(writer).range} />;
  mount(<Board />);
  writer.range.hi = 9;
  await click('button');
  assert.equal(main.textContent, '9');
});

test('keep tracking what a memo child has read, while it is skipped', async () => {
  const writer = createBoard();
  const Range = memo(({ range }) => range.hi);
  function Board() {
    const { title, range } = useSnapshot(writer);
    return [title, <Range key="range" range={range} />];
  }
  mount(<Board />);
  writer.title = 'Other';
  await settle();
  writer.range.hi = 9;
  await settle();
  assert.equal(main.textContent, 'Other9');
});

test('unmount a row whose selector no longer finds it', async () => {
  const writer = createBoard();
  const Row = memo(({ index }) => useSnapshot(writer, ({ rows }) => rows[index].name));
  const List = () =>
    useSnapshot(writer).rows.map(({ id }, index) => <Row key={id} index={index} />);
  mount(<List />);
  writer.rows.shift();
  await settle();
  assert.equal(main.textContent, 'bc');
});

test('have a snapshot copied when it is assigned, and refuse a write to it', () => {
  const writer = createBoard();
  writer.notes = {};
  let shown;
  observe(() => (shown = useSnapshot(writer)));
  assert.deepEqual(plain(shown), snapshot(writer));
  assert.throws(() => (shown.title = 'Other'), TypeError);

  writer.rows = shown.rows.filter(({ id }) => id > 0);
  writer.notes = shown.notes;
  writer.rows[0].name = 'B';
  writer.notes.a = 'y';
  const { rows, notes } = structuredClone(unwrap(writer));
  assert.deepEqual([namesOf(rows), notes, namesOf(shown.rows)], ['Bc', { a: 'y' }, 'abc']);
});

test('give a field to the row that has replaced its own, without the draft', async () => {
  const writer = createBoard();
  function Name() {
    const { value, error, set } = useField(writer.rows[0], 'name');
    return <input value={value} title={error} onChange={({ target }) => set(target.value)} />;
  }
  mount(<Name />);
  await enter('input', '');
  assert.match(find('input').title, /length >= 1/);
  writer.rows[0] = { id: 0, name: 'a' };
  await settle();
  assert.deepEqual([find('input').value, find('input').title], ['a', '']);
  await enter('input', 'A');
  assert.equal(namesOf(writer.rows), 'Abc');
});

test('follow another writer, and unsubscribe, under StrictMode', async () => {
  const [first, second] = [createBoard(), createBoard()];
  const Lo = ({ writer }) => useSnapshot(writer.range).lo;
  const strictly = (writer) => (
    <StrictMode>
      <Lo writer={writer} />
    </StrictMode>
  );
  const root = mount(strictly(first));
  first.range.lo = 0;
  await settle();
  assert.equal(main.textContent, '0');

  flushSync(() => root.render(strictly(second)));
  second.range.lo = 2;
  await settle();
  assert.deepEqual([main.textContent, isWatched(first), isWatched(second)], ['2', false, true]);
  root.unmount();
  assert.isFalse(isWatched(second));
});
