/** @jsxRuntime automatic */
import { history } from 'holdtrue';
import { useField, useSnapshot } from 'holdtrue/react';
import { Fragment, memo, StrictMode, useEffect, useReducer } from 'react';
import { flushSync } from 'react-dom';
import { createTeam, replacements } from '../../../frameworks/replacements.js';
import { assert, createLongBoard, isWatched, main, settle, test } from '../page.js';
import { mount } from './mount.js';

const Text = memo(({ text }) => text);
const Name = memo(({ user }) => user.name);

/** Takes a component through every replacement, with and without StrictMode. */
async function follow(useOutput) {
  const Probe = memo(({ writer, find }) => useOutput(writer, find));
  for (const Mode of [Fragment, StrictMode]) {
    for (const { writer, find, steps, title } of replacements()) {
      const root = mount(
        <Mode>
          <Probe writer={writer} find={find} />
        </Mode>,
      );
      for (const [index, step] of steps.entries()) {
        flushSync(step);
        assert.equal(main.textContent, find(writer).name, `${title}, step ${index}`);
      }
      root.unmount();
    }
  }
}

const nameOf = ({ name }) => name;

test('follow a replaced part', () => follow((w, find) => useSnapshot(find(w)).name));

test('follow a replaced part with a selector', () =>
  follow((w, find) => useSnapshot(find(w), nameOf)));

test('follow a replaced part with a selector that builds an object', () =>
  follow((w, find) => <Name user={useSnapshot(find(w), ({ name }) => ({ name }))} />));

test('follow a replaced part that is the prop of a memo child', () =>
  follow((w, find) => <Name user={useSnapshot(find(w))} />));

test('follow a replaced part with a field', () =>
  follow((w, find) => <Text text={useField(find(w), 'name').value} />));

test('follow a place in the whole', () => follow((w, find) => find(useSnapshot(w)).name));

test('follow a place that a selector finds', () =>
  follow((w, find) => <Name user={useSnapshot(w, find)} />));

const createAdas = () => createTeam(() => ({ name: 'Ada', tags: [] }));

test('write a field to the equal part that has replaced theirs, and unsubscribe', () => {
  const writer = createAdas();
  let field;
  const Input = ({ onField }) => {
    const name = useField(writer.user, 'name');
    useEffect(() => void onField(name));
    return name.value;
  };
  const root = mount(<Input onField={(name) => (field = name)} />);
  flushSync(() => (writer.user = { name: 'Ada', tags: [] }));
  flushSync(() => field.set('Grace'));
  assert.deepEqual([main.textContent, writer.user.name], ['Grace', 'Grace']);
  root.unmount();
  assert.isFalse(isWatched(writer));
});

test('show a part that was edited while it was out of the data', () => {
  const writer = createAdas();
  const past = history(writer);
  const [user] = writer.users;
  const Card = () => useSnapshot(user, ({ name, tags }) => [name, ...tags].join());
  mount(<Card />);
  flushSync(() => writer.users.shift());
  flushSync(() => past.undo());
  flushSync(() => user.tags.push('x'));
  assert.equal(main.textContent, 'Ada,x');

  flushSync(() => writer.users.shift());
  flushSync(() => (user.name = 'Grace'));
  assert.equal(main.textContent, 'Grace,x');
  flushSync(() => user.tags.push('y'));
  flushSync(() => writer.former.push(user));
  assert.equal(main.textContent, 'Grace,x,y');
});

test('render no row of 1,000 that is only sorted, filtered or selected', async () => {
  const writer = createLongBoard();
  const renders = [];
  const Row = memo(({ row }) => void renders.push(useSnapshot(row, ({ id }) => id)));
  const List = () =>
    useSnapshot(writer).rows.map(({ id }, index) => <Row key={id} row={writer.rows[index]} />);
  mount(<List />);
  renders.length = 0;
  for (const change of [
    () => writer.rows.reverse(),
    () => writer.rows.shift(),
    () => (writer.rows = writer.rows.filter(({ id }) => id % 2)),
    () => (writer.selected = writer.rows[0]),
    () => delete writer.selected,
  ])
    flushSync(change);
  await settle();
  assert.deepEqual(renders, []);
});

test('let React drop a render in which nothing has changed', () => {
  const writer = createAdas();
  let dispatch;
  let commits = 0;
  function Probe() {
    [, dispatch] = useReducer((same) => same, 0);
    useEffect(() => void commits++);
    return useSnapshot(writer.user, nameOf);
  }
  mount(<Probe />);
  flushSync(dispatch);
  assert.equal(commits, 1);
});
