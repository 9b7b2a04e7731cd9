import { history } from 'holdtrue';
import { useSnapshot } from 'holdtrue/react';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { cellOf } from '../../lib/guard/graph/tree.ts';
import { assert } from '../support/referee.js';
import { createBoard } from './board.js';
import { runtimes, settle } from './runtimes.js';

for (const [name, runtime] of Object.entries(runtimes)) {
  describe(`the view of a history in ${name}`, () => {
    afterEach(runtime.stopObserving);

    it('runs the readers of a flag when that flag changes, and only then', () => {
      const writer = createBoard();
      const edits = runtime.useWriter(history(writer));
      const canUndo = runtime.observe(() => edits.canUndo);
      const canRedo = runtime.observe(() => edits.canRedo);
      let group;
      for (const [act, undo, redo] of [
        [() => (writer.title = 'A'), [true], []],
        [() => (writer.title = 'B'), [], []],
        [edits.undo, [], [true]],
        [edits.undo, [false], []],
        [edits.redo, [true], []],
        [edits.clear, [false], [false]],
        [() => (group = edits.group()), [], []],
        [() => writer.rows.pop(), [true], []],
        [() => group.cancel(), [false], []],
        [() => writer.rows.pop(), [true], []],
        [edits.stop, [false], []],
      ]) {
        act();
        assert.equals([canUndo(), canRedo()], [undo, redo], String(act));
      }
    });

    it('stops observing with its component', async () => {
      const writer = createBoard();
      const edits = history(writer);
      const { observers } = cellOf(writer).tree;
      const unmount = runtime.scope(
        () => void runtime.inComponent(() => runtime.useWriter(edits))(),
      );
      runtime.flush();
      unmount();
      await settle();
      assert.equals(cellOf(writer).tree.observers.length, observers.length);
    });
  });
}

describe('the snapshot of a history on a React server', () => {
  it('has the flags of the moment, with and without a selector', () => {
    const writer = createBoard();
    const edits = history(writer);
    const Flags = () => `${useSnapshot(edits).canUndo} ${useSnapshot(edits, (e) => e.canRedo)}`;
    const render = () => renderToStaticMarkup(createElement(Flags));
    assert.equals(render(), 'false false');
    writer.title = 'A';
    assert.equals(render(), 'true false');
    edits.undo();
    assert.equals(render(), 'false true');
  });
});
