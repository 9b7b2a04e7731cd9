/** @jsxRuntime automatic */
import { useSnapshot } from 'holdtrue/react';
import { lazy, startTransition, Suspense, useEffect, useLayoutEffect } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { createBoard } from '../../../frameworks/board.js';
import { assert, find, main, settle, test, textsOf } from '../page.js';
import { mount } from './mount.js';

function Title({ writer }) {
  return <p>{useSnapshot(writer).title}</p>;
}

/** Gives a component, and a promise for what the paragraphs say when it is first committed. */
function firstCommit() {
  const { promise, resolve } = Promise.withResolvers();
  const Witness = () => useLayoutEffect(() => resolve(textsOf('p')), []);
  return [Witness, promise];
}

test('commit no torn tree when the writer changes in the pause of a transition', async () => {
  const writer = createBoard();
  const [Witness, committed] = firstCommit();
  const events = [];
  function Slow() {
    if (events.length) return null;
    events.push('pause');
    queueMicrotask(() => {
      events.push('write');
      writer.title = 'Other';
    });
    // React pauses after five milliseconds of work.
    for (const end = performance.now() + 20; performance.now() < end;);
    return null;
  }
  const Rest = () => void events.push('rest');
  const root = mount(null);
  startTransition(() =>
    root.render(
      <>
        <Title writer={writer} />
        <Slow />
        <Rest />
        <Title writer={writer} />
        <Witness />
      </>,
    ),
  );
  assert.deepEqual(await committed, ['Other', 'Other']);
  assert.deepEqual(events.slice(0, 3), ['pause', 'write', 'rest']);
});

test('keep the visible tree current while a transition is suspended', async () => {
  const writer = createBoard();
  const { promise, resolve } = Promise.withResolvers();
  const Pending = lazy(() => (resolve(), new Promise(() => {})));
  function Page({ isNext }) {
    const text = useSnapshot(writer, ({ title, range }) => (isNext ? range.lo : title));
    return <Suspense>{isNext ? <Pending /> : text}</Suspense>;
  }
  const root = mount(<Page />);
  startTransition(() => root.render(<Page isNext />));
  await promise;
  writer.title = 'Other';
  await settle();
  assert.equal(main.textContent, 'Other');
});

test('show a change that is made between their render and their subscription', async () => {
  const writer = createBoard();
  const Rename = () => useLayoutEffect(() => void (writer.title = 'Other'), []);
  mount([<Title key="title" writer={writer} />, <Rename key="rename" />]);
  await settle();
  assert.equal(main.textContent, 'Other');
});

test('hydrate a Suspense boundary after a change, with the markup of the server', async () => {
  const Page = ({ writer, Late, onMount }) => {
    useEffect(() => onMount(), [onMount]);
    return (
      <>
        <Title writer={writer} />
        <Suspense>
          <Late writer={writer} />
        </Suspense>
      </>
    );
  };
  main.innerHTML = renderToString(<Page writer={createBoard()} Late={Title} />);
  const late = find('p:last-of-type');

  const writer = createBoard();
  const [mounted, loaded, hydrated] = [0, 1, 2].map(() => Promise.withResolvers());
  const Late = lazy(() => loaded.promise);
  hydrateRoot(main, <Page writer={writer} Late={Late} onMount={mounted.resolve} />);
  await mounted.promise;
  writer.title = 'Other';
  await settle();
  assert.deepEqual(textsOf('p'), ['Other', 'Plan']);

  function Loaded(props) {
    useEffect(() => hydrated.resolve(), []);
    return <Title {...props} />;
  }
  loaded.resolve({ default: Loaded });
  await hydrated.promise;
  await settle();
  assert.deepEqual(textsOf('p'), ['Other', 'Other']);
  assert.isTrue(find('p:last-of-type') === late);
});
