import sinon from 'sinon';
import {
  array,
  integer,
  map,
  object,
  opt,
  refine,
  schema,
  setOf,
  snapshot,
  string,
  transaction,
  unwrap,
  watch,
} from 'holdtrue';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const name = string.length.min(1);
const board = schema({
  n: opt(integer),
  tags: opt(array(name)),
  cards: opt(array({ title: name, labels: opt(array(name)) })),
  groups: opt(map(string, array(integer))),
  seen: opt(setOf(integer)),
  bag: opt(object.any),
  range: opt(refine({ lo: integer, hi: integer }, ({ lo, hi }) => lo <= hi)),
});

function watched(data, options) {
  const w = board.write(data, options);
  const patches = [];
  watch(w, (change) => patches.push(...change.patches));
  return { w, patches };
}

for (const options of [{}, { copy: true }, { parse: true }]) {
  describe(`??= on a writer with ${JSON.stringify(options)}`, () => {
    it('keeps what is added, with patches in order', () => {
      const { w, patches } = watched({}, options);
      (w.tags ??= []).push('a');
      (w.tags ||= []).push('b');
      assert.equals(snapshot(w), { tags: ['a', 'b'] });
      assert.equals(patches, [
        { op: 'add', path: '/tags', value: [] },
        { op: 'add', path: '/tags/0', value: 'a' },
        { op: 'add', path: '/tags/1', value: 'b' },
      ]);
    });

    it('works in a loop, nested, and for a Set or any object', () => {
      const { w } = watched({}, options);
      for (let i = 0; i < 6; i++) ((w.groups ??= {})[i % 2] ??= []).push(i);
      (w.seen ??= new Set()).add(1);
      (w.bag ??= {}).x = 1;
      const { groups, seen, bag } = snapshot(w);
      assert.equals([groups, [...seen], bag], [{ 0: [0, 2, 4], 1: [1, 3, 5] }, [1], { x: 1 }]);
    });

    for (const [what, next] of Object.entries({
      write: (w) => (w.n = 1),
      snapshot,
      verify: board.verify,
    })) {
      it(`has the next ${what} undo what is invalid, and throw`, () => {
        const { w } = watched({}, options);
        (w.tags ??= []).push('');
        refuses(() => next(w), undefined, 'STRING_TOO_SHORT', ['tags', 0]);
        assert.equals(snapshot(w), { tags: [] });
      });
    }

    it('fails the transaction that it is in', () => {
      const { w, patches } = watched({}, options);
      refuses(() => transaction(w, () => (w.tags ??= []).push('')), undefined, 'STRING_TOO_SHORT');
      assert.equals([snapshot(w), patches], [{}, []]);
    });
  });
}

describe('an object that was just assigned', () => {
  afterEach(() => sinon.restore());

  it('is looked at again in a microtask', async () => {
    const { w, patches } = watched({ cards: [] });
    const card = { title: 'a', labels: [] };
    w.cards.push(card);
    card.title = 'x';
    card.labels.push('y');
    await null;
    assert.equals(patches.slice(1), [
      { op: 'replace', path: '/cards/0/title', value: 'x' },
      { op: 'add', path: '/cards/0/labels/0', value: 'y' },
    ]);
  });

  it('has an invalid change undone and reported there', async () => {
    const report = sinon.stub(console, 'error');
    const { w } = watched({ cards: [] });
    const card = { title: 'a' };
    w.cards.push(card);
    card.title = '';
    await null;
    assert.equals([card.title, report.args[0][0].issues[0].path], ['a', ['cards', 0, 'title']]);
  });

  it('may be changed in keys that are only valid together', () => {
    const { w } = watched({});
    const range = { lo: 1, hi: 2 };
    w.range = range;
    range.lo = 5;
    range.hi = 6;
    assert.equals(snapshot(w).range, { lo: 5, hi: 6 });
  });

  it('is found by a snapshot among many', () => {
    const { w } = watched({ cards: [] });
    const cards = Array.from({ length: 2000 }, () => ({ title: 'a' }));
    for (const card of cards) w.cards.push(card);
    cards[0].title = 'x';
    assert.equals(snapshot(w).cards[0].title, 'x');
  });

  it('stays isolated under copy', () => {
    const { w } = watched({}, { copy: true });
    const tags = ['a'];
    w.tags = tags;
    tags.push('');
    assert.equals([unwrap(w).tags, tags], [['a'], ['a', '']]);
  });
});

describe('a new value that nothing has read', () => {
  const twoPlaces = schema({ loose: array({ n: integer }), strict: array({ n: integer.min(0) }) });

  for (const [when, wait] of [
    ['in the same tick', () => {}],
    ['after a microtask', () => Promise.resolve()],
  ]) {
    it(`is under the rules of both its places, ${when}`, async () => {
      const w = twoPlaces.write({ loose: [], strict: [] });
      const row = { n: 1 };
      w.loose = [row];
      w.strict = [row];
      await wait();
      refuses(() => (w.loose[0].n = -1), /"strict\[0\].n" to be integer >= 0/);
      assert.same(w.loose[0], w.strict[0]);
    });

    it(`has the right path once it has moved, ${when}`, async () => {
      const w = board.write({ cards: [] });
      w.cards.push({ title: 'a', labels: ['x'] });
      w.cards.unshift({ title: 'b' });
      await wait();
      refuses(() => w.cards[1].labels.push(''), /"cards\[1\].labels\[1\]"/);
    });

    it(`is free again once it is replaced, ${when}`, async () => {
      const w = board.write({ cards: [] });
      const card = { title: 'a' };
      w.cards.push(card);
      await wait();
      w.cards[0] = { title: 'b' };
      card.title = '';
      assert.equals([snapshot(w).cards, card], [[{ title: 'b' }], { title: '' }]);
    });
  }

  it('is guarded by a guard that it had before', () => {
    const w = board.write({ cards: [] });
    const card = { title: 'a' };
    w.cards.push(card);
    const popped = w.cards.pop();
    w.cards.push(card);
    refuses(() => (popped.title = ''), /"cards\[0\].title"/);
  });
});
