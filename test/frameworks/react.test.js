// React on a server. What needs a DOM, such as rendering again after a change, is in test/browser.
import { plain, schema, secret, string } from 'holdtrue';
import { useField, useSnapshot } from 'holdtrue/react';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { cellOf } from '../../lib/guard/graph/tree.ts';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { board, createBoard, namesOf } from './board.js';

const render = (Component) => renderToStaticMarkup(createElement(Component));

describe('holdtrue/react on a server', () => {
  let writer;
  beforeEach(() => (writer = createBoard()));

  it('renders the data as it is at each request, and subscribes to nothing', () => {
    const Board = () =>
      [
        namesOf(useSnapshot(writer.rows)),
        useSnapshot(writer, ({ rows }) => rows.length),
        useField(writer, 'title').value,
      ].join(' ');
    assert.equals(render(Board), 'abc 3 Plan');
    writer.rows.pop();
    assert.equals(render(Board), 'ab 2 Plan');
    assert.isFalse(cellOf(writer).tree.observers.some((observer) => observer.committed));
  });

  it('gives a snapshot whose secrets can be masked', () => {
    const login = schema({ password: secret(string) }).write({ password: 'hunter2' });
    const Login = () => plain(useSnapshot(login), { mask: true }).password;
    assert.equals(render(Login), '[redacted]');
  });

  it('refuses bad arguments', () => {
    const rendering =
      (useHook, ...args) =>
      () =>
        render(() => void useHook(...args));
    misdefined(rendering(useSnapshot, {}), 'Argument is not a schema writer');
    misdefined(rendering(useSnapshot, writer, 'title'), 'Invalid selector "title"');
    refuses(rendering(useSnapshot, board.read(writer)), undefined, 'READ_ONLY');
    refuses(rendering(useField, writer, 'titel'), 'Invalid property "titel"');
    misdefined(rendering(useField, writer, 'title', Number), 'Invalid options function');
  });
});
