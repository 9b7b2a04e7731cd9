import { applyPatch, isWriter, snapshot, transaction, unwrap, watch } from 'holdtrue';
import { cellOf } from '../../lib/guard/graph/tree.ts';
import { subscribe } from '../../lib/state/watch/watcher.ts';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { board, createBoard, namesOf } from './board.js';
import { runtimes, settle } from './runtimes.js';

/** Gives the messages of the errors that are reported while `act` runs. */
async function reportedBy(act) {
  const messages = [];
  globalThis.reportError = ({ message }) => messages.push(message);
  try {
    await act();
  } finally {
    delete globalThis.reportError;
  }
  return messages;
}

for (const [name, runtime] of Object.entries(runtimes)) {
  const { useField, useWriter, observe, derive, scope, effect, flush, box } = runtime;

  describe(`writing to a view of ${name}`, () => {
    let writer, view;
    beforeEach(() => {
      writer = createBoard();
      view = useWriter(writer);
    });
    afterEach(runtime.stopObserving);

    for (const [change, message] of [
      [(v) => (v.title = ''), 'Enter a title'],
      [(v) => delete v.notes, 'Invalid delete on non-optional property "notes"'],
      [(v) => Object.defineProperty(v.range, 'lo', { value: 3 }), 'Empty range'],
      [(v) => v.rows.push({ id: 3, name: 'd' }, { id: 0, name: 'e' }), /unique/],
      [(v) => v.byName.set('a', 1), /Object but got 1/],
      [(v) => v.marked.add(1), /Object but got 1/],
      [(v) => v.due.setTime(NaN), /"due"/],
      [(v) => Object.freeze(v), /ordinary property/],
      [(v) => Object.setPrototypeOf(v, null), /ordinary property/],
    ]) {
      it(`refuses ${change} at the caller's line, and runs no effect`, () => {
        const before = snapshot(writer);
        const results = observe(() => snapshot(view));
        const { stack } = refuses(() => change(view), message);
        assert.match(stack.match(/^ +at .*:\d+/m)[0], 'view-writes.test.js');
        assert.equals(results(), []);
        assert.isTrue(snapshot(writer) === before);
      });
    }

    it('makes one operation of an array method, and gives views', () => {
      const [a, b, c] = view.rows;
      const changes = [];
      watch(view, (change) => changes.push(change));
      const isSame = [
        view.rows.splice(0, 1)[0] === a,
        view.rows.sort((row) => (row === c ? -1 : 1)) === view.rows,
        view.rows.pop() === b,
        view.byName.set('c', c) === view.byName,
      ];
      assert.equals(
        [isSame, namesOf(writer.rows), changes.length],
        [[true, true, true, true], 'c', 4],
      );
    });

    it('stores the data of a view that is assigned, alone or within a value', () => {
      const [a, b, c] = unwrap(writer).rows;
      view.selected = view.rows[1];
      view.rows = view.rows.filter(({ id }) => id > 0);
      writer.byName = new Map([['c', view.rows[1]]]);
      view.marked.add(view.rows[0]);
      view.rows[0].tags = ['x'];
      view.rows.push({ ...view.rows[0], id: 5 });

      const { selected, rows, byName, marked } = unwrap(writer);
      const stored = [selected, rows[0], [...marked][0], rows[1], byName.get('c'), rows[2].tags];
      assert.equals(
        stored.map((each) => [a, b, c, b.tags].indexOf(each)),
        [1, 1, 1, 2, 2, 3],
      );
    });

    it('is copied into another writer', () => {
      view.marked.add(view.rows[0]);
      const other = createBoard();
      Object.assign(other, view);
      assert.equals(snapshot(other), snapshot(writer));
      assert.equals(Object.values(unwrap(other)).filter(isWriter), []);
      assert.equals(snapshot(board.write(view)), snapshot(writer));
    });

    for (const store of [
      (v, form) => v.rows.push(form) && v.rows[3],
      (v, form) => Object.assign(v, { selected: { ...form } }).selected,
      (v, form) => v.byName.set('d', form).get('d'),
      (v, form) => useField(v, 'selected').set(form) && v.selected,
    ]) {
      it(`copies the state of the framework in ${store}`, () => {
        const form = box({ id: 3, name: 'd', tags: ['x'] }).get();
        const row = store(view, form);
        form.name = '';
        form.tags.push(1);
        row.tags.push('y');
        assert.equals(structuredClone(unwrap(row)), { id: 3, name: 'd', tags: ['x', 'y'] });
      });
    }

    it('keeps shared what the state of the framework has from the view', () => {
      view.rows = box([view.rows[2], view.rows[0]]).get();
      view.marked = box(new Set([view.rows[0]])).get();
      view.rows[0].name = 'C';
      assert.equals([namesOf(writer.rows), namesOf(writer.marked)], ['Ca', 'C']);
    });

    for (const options of [{}, { copy: true }, { parse: true }]) {
      it(`shows (row.tags ??= []).push(x) with ${JSON.stringify(options)}`, async () => {
        const [row] = useWriter(createBoard(options)).rows;
        const results = observe(() => row.tags?.join());
        (row.tags ??= []).push('x');
        await settle();
        assert.equals(results().at(-1), 'x');
      });
    }

    it('stops showing what such a push has added, once the writer has refused it', async () => {
      const tags = derive(() => view.rows[0].tags?.join());
      assert.isUndefined(tags());
      const reported = await reportedBy(() => {
        (view.rows[0].tags ??= []).push(1);
        assert.equals(tags(), '1');
        return settle();
      });
      assert.equals(reported, ['Expected property "rows[0].tags[0]" to be string but got 1']);
      assert.equals(tags(), '');
    });

    it('runs an effect once for a transaction or a patch', () => {
      const results = observe(() => [view.range.lo, view.range.hi]);
      transaction(view.range, (range) => Object.assign(range, { lo: 20, hi: 30 }));
      assert.equals(results(), [[20, 30]]);
      applyPatch(view, [
        { op: 'replace', path: '/range/hi', value: 4 },
        { op: 'replace', path: '/range/lo', value: 3 },
      ]);
      assert.equals(results(), [[3, 4]]);
    });

    it('shows nothing of a transaction that is rolled back, also where it was read', () => {
      const results = observe(() => view.range.lo);
      const double = derive(() => view.range.lo * 2);
      const change = () => {
        view.range.lo = 20;
        assert.equals(double(), 40);
      };
      refuses(() => transaction(view, change), 'Empty range');
      assert.equals([results(), double()], [[], 2]);
    });

    it('keeps the edits around an inner transaction that is rolled back', () => {
      const results = observe(() => view.title + namesOf(view.rows));
      transaction(view, () => {
        view.title = 'T';
        refuses(() => transaction(view, ({ rows }) => rows.push(rows.shift().name)), /Object/);
      });
      assert.equals(results(), ['Tabc']);
    });

    it('does not make an effect depend on what it writes', () => {
      let id = 3;
      const results = observe(() =>
        transaction(view, ({ rows }) => rows.push({ id: id++, name: 'd' })),
      );
      writer.rows.shift();
      writer.title = 'Other';
      assert.equals([results(), namesOf(writer.rows)], [[], 'bcd']);
    });

    it('tells listeners in order of what an effect writes, each change with its own origin', () => {
      observe(() => (view.notes.title = view.title));
      const heard = [];
      watch(writer, ({ patches, origin }) => heard.push([patches.map(({ path }) => path), origin]));
      transaction(writer, () => (writer.title = 'Other'), { origin: 'peer' });
      flush();
      assert.equals(heard, [
        [['/title'], 'peer'],
        [['/notes/title'], undefined],
      ]);
    });

    it('observes the writer until the last scope ends, and anew for the next', async () => {
      const other = createBoard();
      const { tree } = cellOf(other);
      const titles = [];
      const mount = () =>
        scope(() => {
          const own = runtime.inComponent(() => useWriter(other));
          effect(() => void titles.push(own().title));
        });
      const [stopFirst, stopSecond] = [mount(), mount()];
      flush();
      stopFirst();
      await settle();
      other.title = 'Second';
      flush();
      stopSecond();
      await settle();
      assert.equals(tree.observers.length, 0);

      const stopThird = mount();
      flush();
      other.title = 'Third';
      flush();
      stopThird();
      assert.equals(titles, ['Plan', 'Plan', 'Second', 'Second', 'Third']);
    });

    it('updates a derived value for what has changed while nothing observed the writer', async () => {
      const other = createBoard();
      let own;
      const mount = () =>
        scope(() => {
          const get = runtime.inComponent(() => useWriter(other));
          effect(() => void (own = get()));
        });
      const stop = mount();
      flush();
      const title = derive(() => own.title);
      assert.equals(title(), 'Plan');
      stop();
      await settle();
      other.title = 'Other';
      useWriter(other);
      assert.equals(title(), 'Other');
    });

    it('has no patch made', () => {
      const results = observe(() => view.selected?.name);
      const patches = [];
      const listener = (_, steps) => patches.push(...steps.map(({ patch }) => patch));
      subscribe(cellOf(writer), { pattern: undefined, listener });
      view.selected = view.rows[0];
      assert.equals([results(), patches], [['a'], [undefined]]);
    });
  });
}
