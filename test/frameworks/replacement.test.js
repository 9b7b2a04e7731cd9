// React goes through the same replacements in test/browser.
import { history } from 'holdtrue';
import { assert } from '../support/referee.js';
import { createTeam, replacements, userOrGuest } from './replacements.js';
import { runtimes } from './runtimes.js';

for (const [name, { useField, useWriter, observe, stopObserving }] of Object.entries(runtimes)) {
  describe(`a replaced part in ${name}`, () => {
    afterEach(stopObserving);

    const nameIn = (view, find) => () => find(view).name;
    const valueOf = (field) => () => field.value;

    function follow(read) {
      const results = observe(read);
      let shown = read();
      return () => (shown = results().at(-1) ?? shown);
    }

    for (const [kind, use] of Object.entries({
      'a view': (writer, find) => nameIn(useWriter(writer), find),
      'a field of the writer': (writer, find) => valueOf(useField(() => find(writer), 'name')),
      'a field of a view'(writer, find) {
        const view = useWriter(writer);
        return valueOf(useField(() => find(view), 'name'));
      },
    })) {
      it(`is followed by ${kind}, through undo and redo`, () => {
        for (const { writer, find, steps, title } of replacements()) {
          // Only a view can tell that an absent key was read.
          if (find === userOrGuest && kind === 'a field of the writer') continue;
          const shown = follow(use(writer, find));
          for (const [index, step] of steps.entries()) {
            step();
            assert.equals(shown(), find(writer).name, `${title}, step ${index}`);
          }
        }
      });
    }

    it('keeps its own view and field, out of the data and after an undo', () => {
      const writer = createTeam(() => ({ name: 'Ada', tags: [] }));
      const past = history(writer);
      const [view, field] = [useWriter(writer.user), useField(writer.user, 'name')];
      const shown = follow(() => [view.name, field.value, ...view.tags].join());
      delete writer.user;
      past.undo();
      writer.user.name = 'Grace';
      assert.equals(shown(), 'Grace,Grace');

      const removed = writer.user;
      delete writer.user;
      field.value = 'Edith';
      removed.tags.push('x');
      assert.equals(shown(), 'Edith,Edith,x');
    });
  });
}
