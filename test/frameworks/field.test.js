import { array, coerce, number, schema, string, trimmed, unwrap } from 'holdtrue';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { createBoard } from './board.js';
import { runtimes } from './runtimes.js';

for (const [name, { useField, useWriter, observe, box, stopObserving }] of Object.entries(
  runtimes,
)) {
  describe(`a field of ${name}`, () => {
    let writer;
    beforeEach(() => (writer = createBoard()));
    afterEach(stopObserving);

    const shownBy = (field) => observe(() => [field.value, field.error]);

    it('keeps a refused input with its error, until one is taken', () => {
      const title = useField(writer, 'title');
      const shown = shownBy(title);
      assert.isFalse(title.set(''));
      assert.equals([shown(), writer.title], [[['', 'Enter a title']], 'Plan']);
      title.value = 'P';
      assert.equals([shown(), writer.title], [[['P', undefined]], 'P']);
    });

    it('drops the error when the stored value is entered again, and at reset', () => {
      const title = useField(useWriter(writer), 'title');
      const shown = shownBy(title);
      for (const mend of [() => title.set('Plan'), title.reset]) {
        title.value = '';
        shown();
        mend();
        assert.equals(shown(), [['Plan', undefined]]);
      }
    });

    it('gives way to a value from elsewhere, for good', () => {
      const title = useField(writer, 'title');
      const shown = shownBy(title);
      title.value = '';
      shown();
      writer.title = 'Other';
      assert.equals(shown(), [['Other', undefined]]);
      writer.title = 'Plan';
      assert.equals(shown(), [['Plan', undefined]]);
    });

    it('keeps its error through a change of another key, and can then be tried again', () => {
      const lo = useField(writer.range, 'lo', { parse: Number });
      lo.value = '20';
      writer.range.hi = 30;
      assert.equals([lo.value, lo.error, writer.range.lo], ['20', 'Empty range', 1]);
      assert.equals([lo.set(lo.value), lo.error, writer.range.lo], [true, undefined, 20]);
    });

    it('keeps the text that a parsing writer has converted', () => {
      const line = schema({ name: trimmed(string), price: coerce(number) });
      const parsing = line.write({ name: '', price: 0 }, { parse: true });
      const fields = [useField(parsing, 'name'), useField(parsing, 'price')];
      fields[0].value = 'Green ';
      fields[1].value = '1.50';
      assert.equals([fields[0].value, fields[1].value], ['Green ', '1.50']);
      assert.equals(unwrap(parsing), { name: 'Green', price: 1.5 });
    });

    it('shows an array that was taken as its view, and edits an item of one', () => {
      const view = useWriter(schema({ tags: array(string) }).write({ tags: [] }));
      const tags = useField(view, 'tags');
      tags.value = ['a'];
      assert.isTrue(tags.value === view.tags);
      const shown = shownBy(useField(view.tags, 0));
      view.tags.unshift('b');
      assert.equals(shown(), [['b', undefined]]);
    });

    it('follows an owner that is a function, and leaves the draft behind', () => {
      const index = box(0);
      const name = useField(() => useWriter(writer).rows[index.get()], 'name');
      const shown = shownBy(name);
      writer.rows[1].name = 'a';
      name.value = '';
      shown();
      index.set(1);
      assert.equals(shown(), [['a', undefined]]);
    });

    it('throws for a mistake in the program, and goes on working', () => {
      misdefined(() => useField({}, 'a'), 'Argument is not a schema writer');
      misdefined(() => useField(writer), 'Invalid key undefined');
      misdefined(
        () => useField(writer.due, 'a'),
        'Invalid owner of a field "1970-01-01T00:00:01.000Z"',
      );
      misdefined(() => useField(writer, 'title', { pasre: Number }), 'Invalid option "pasre"');
      misdefined(() => useField(writer, 'title', { parse: 1 }), 'Invalid parse 1');
      refuses(() => useField(writer, 'titel').value, 'Invalid property "titel"');
      Object.freeze(unwrap(writer.range));
      refuses(() => useField(writer.range, 'lo').set(0), undefined, 'UNSUPPORTED_CHANGE');

      const shown = shownBy(useField(writer, 'title'));
      writer.title = 'Other';
      assert.equals(shown(), [['Other', undefined]]);
    });
  });
}
