// What needs a DOM, such as rendering again after a change, is in test/browser.
import { array, schema, snapshot, string, watch } from 'holdtrue';
import { createElement, useSyncExternalStore } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { assert } from '../support/referee.js';

const note = schema({ title: string, tags: array(string), style: { color: string } });
const data = () => ({ title: 'Plan', tags: ['a', 'b'], style: { color: 'red' } });
const render = (...element) => renderToStaticMarkup(createElement(...element));

describe('React', () => {
  it('renders the snapshot of a writer through useSyncExternalStore', () => {
    const writer = note.write(data());
    const subscribe = (notify) => watch(writer, notify);
    const current = () => snapshot(writer);
    const Tags = () => useSyncExternalStore(subscribe, current, current).tags.join();

    assert.equals(render(Tags), 'a,b');
    writer.tags.push('c');
    assert.equals(render(Tags), 'a,b,c');
  });

  const Note = ({ title, tags, style }) => createElement('p', { title, style }, tags);
  const markup = '<p title="Plan" style="color:red">ab</p>';

  it('takes the parts of a reader or a writer as props, style and children', () => {
    assert.equals(render(Note, { ...note.read(data()) }), markup);
    assert.equals(render(Note, { ...note.write(data()) }), markup);
  });

  it('takes a reader as the whole of the props, if it may look for a key in it', () => {
    assert.equals(render(Note, note.read(data(), { probes: ['key'] })), markup);
  });
});
