/** @jsxRuntime automatic */
import { history } from 'holdtrue';
import { persist } from 'holdtrue/persist';
import { useSnapshot } from 'holdtrue/react';
import { memo, StrictMode, useEffect } from 'react';
import { flushSync } from 'react-dom';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { createBoard } from '../../../frameworks/board.js';
import { checkRefetch } from '../bindings.js';
import { assert, createLongBoard, main, settle, test } from '../page.js';
import { mount } from './mount.js';

test('render one row of 1,000 after a refetch', () => {
  const writer = createLongBoard();
  const renders = [];
  const Row = memo(({ row }) => {
    const { id, name } = useSnapshot(row);
    renders.push(id);
    return <li>{name}</li>;
  });
  function List() {
    renders.push('list');
    return useSnapshot(writer).rows.map(({ id }, i) => <Row key={id} row={writer.rows[i]} />);
  }
  mount(<List />);
  return checkRefetch(writer, renders);
});

test('follow a history, and render only when a flag changes', () => {
  const writer = createBoard();
  const edits = history(writer);
  const renders = [];
  const Both = () => void renders.push(`both ${useSnapshot(edits).canUndo}`);
  const Redo = () => void renders.push(`redo ${useSnapshot(edits, (e) => [e.canRedo])}`);
  mount([<Both key="both" />, <Redo key="redo" />]);
  renders.length = 0;
  let group;
  for (const [act, expected] of [
    [() => (writer.title = 'A'), ['both true']],
    [() => (writer.title = 'B'), []],
    [edits.undo, ['both true', 'redo true']],
    [edits.clear, ['both false', 'redo false']],
    [() => (group = edits.group()), []],
    [() => writer.rows.pop(), ['both true']],
    [() => group.cancel(), ['both false']],
  ]) {
    flushSync(act);
    assert.deepEqual(renders.splice(0), expected, String(act));
  }
});

test('hydrate with the state of the server, and then load the saved one', async () => {
  const options = { key: 'board', storage: localStorage };
  const earlier = createBoard();
  const { stop } = persist(earlier, options);
  earlier.title = 'Saved';
  await stop();

  function createPage() {
    const writer = createBoard();
    const edits = history(writer);
    const saved = persist(writer, { ...options, manual: true });
    function Page() {
      useEffect(() => void saved.load(), []);
      return `${useSnapshot(writer).title} ${useSnapshot(edits).canUndo}`;
    }
    return { saved, element: <StrictMode children={<Page />} /> };
  }
  main.innerHTML = renderToString(createPage().element);
  assert.equal(main.textContent, 'Plan false');
  const { saved, element } = createPage();
  hydrateRoot(main, element);
  await saved.ready;
  await settle();
  assert.equal(main.textContent, 'Saved false');
});
