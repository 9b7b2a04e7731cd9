// What only Svelte has. What needs a DOM is in test/browser.
import { plain } from 'holdtrue';
import { useField, useWriter } from 'holdtrue/svelte';
import { assert } from '../support/referee.js';
import { createBoard, namesOf } from './board.js';
import { runtimes } from './runtimes.js';

describe('holdtrue/svelte', () => {
  const { svelte } = runtimes;
  afterEach(svelte.stopObserving);

  it('gives $state.snapshot the data, and has it track all of it', () => {
    const writer = createBoard();
    const view = svelte.useWriter(writer);
    const results = svelte.observe(() => svelte.stateSnapshot(view));
    writer.rows[0].name = 'A';
    assert.equals(results(), [plain(writer)]);
  });

  it('tracks what the derived value that makes a view reads from it', () => {
    const writer = createBoard();
    const results = svelte.observe(svelte.derive(() => svelte.useWriter(writer).title));
    for (const title of ['First', 'Second']) {
      writer.title = title;
      assert.equals(results(), [title]);
    }
  });

  it('is needed: $state(writer) keeps an invalid write to itself, as the manual warns', () => {
    const writer = createBoard();
    const wrapped = svelte.box(writer).get();
    wrapped.title = '';
    assert.equals([wrapped.title, writer.title], ['', 'Plan']);
  });

  it('reads and writes on a server', () => {
    const writer = createBoard();
    const view = useWriter(writer);
    view.rows.shift();
    assert.equals([namesOf(view.rows), useField(view, 'title').value], ['bc', 'Plan']);
  });
});
