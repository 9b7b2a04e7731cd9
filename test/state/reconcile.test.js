import { inspect } from 'node:util';
import * as h from 'holdtrue';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { array, boolean, integer, opt, reconcile, schema, snapshot, string, watch } = h;
const card = { id: integer, done: boolean, tags: array(string), note: opt(string) };
const cardOf = (id) => ({ id, done: false, tags: ['a'] });
const cardsOf = (count) => Array.from({ length: count }, (_, id) => cardOf(id));
const keyed = schema({ cards: array(card).unique('id'), picked: opt(card) });
const unkeyed = schema({ cards: array(card), picked: opt(card) });

function watched(s, data, options) {
  const w = s.create(data);
  const changes = [];
  watch(w, (change) => changes.push(change), options);
  return { w, changes, patches: () => changes.flatMap((change) => change.patches) };
}

describe('reconcile', () => {
  it('leaves what is equal untouched, and patches only what differs', () => {
    const { w, changes } = watched(keyed, { cards: cardsOf(100) });
    const [before, held] = [snapshot(w), w.cards[50]];
    const cards = [cardOf(-1), ...cardsOf(100).filter(({ id }) => id !== 70)];
    cards[51].done = true;
    reconcile(w, { cards }, { origin: 'server' });
    assert.equals(
      changes.map(({ origin, patches }) => [origin, patches]),
      [
        [
          'server',
          [
            { op: 'replace', path: '/cards/50/done', value: true },
            { op: 'add', path: '/cards/0', value: cardOf(-1) },
            { op: 'remove', path: '/cards/71' },
          ],
        ],
      ],
    );
    assert.same(w.cards[51], held);
    assert.equals(snapshot(w).cards.filter((each) => !before.cards.includes(each)).length, 2);
    reconcile(w, snapshot(w));
    assert.equals(changes.length, 1);
  });

  it('keeps the guard and the snapshot of a row that moves', () => {
    const { w } = watched(keyed, { cards: cardsOf(5) });
    const [guards, before] = [[...w.cards], snapshot(w).cards];
    reconcile(w.cards, cardsOf(5).reverse());
    assert.equals(
      w.cards.map((each) => guards.indexOf(each)),
      [4, 3, 2, 1, 0],
    );
    assert.equals(
      snapshot(w).cards.map((each) => before.indexOf(each)),
      [4, 3, 2, 1, 0],
    );
  });

  it('matches by position where there is no key, and removes a key that is gone', () => {
    const { w, patches } = watched(unkeyed, { cards: [{ ...cardOf(0), note: 'x' }] });
    reconcile(w.cards, [cardOf(1)]);
    assert.equals(patches(), [
      { op: 'remove', path: '/cards/0/note' },
      { op: 'replace', path: '/cards/0/id', value: 1 },
    ]);
  });

  it('lets the list decide what becomes of a row that is also picked', () => {
    const w = schema({ picked: card, cards: array(card).unique('id') }).write({
      cards: cardsOf(2),
    });
    const [held] = w.cards;
    w.picked = held;
    reconcile(w, { picked: cardOf(1), cards: cardsOf(2) });
    assert.equals([w.cards[0] === held, held.id, w.picked.id], [true, 0, 1]);
  });

  it('throws the usual error for invalid data, and changes nothing', () => {
    const { w, changes } = watched(keyed, { cards: cardsOf(2) });
    refuses(() => reconcile(w.cards, [{ id: 0, done: true }]), 'Missing property "cards[0].tags"');
    refuses(() => reconcile(w, []), 'Expected Object but got []');
    refuses(() => reconcile(keyed.write({}), {}), 'Missing property "cards"');
    refuses(() => reconcile(keyed.read({ cards: [] }), { cards: [] }), undefined, 'READ_ONLY');
    assert.equals([h.unwrap(w), changes], [{ cards: cardsOf(2) }, []]);
  });

  it('shares nothing with the given data', () => {
    const { w } = watched(keyed, { cards: [] });
    const cards = cardsOf(1);
    reconcile(w.cards, cards);
    w.cards[0].tags.push('b');
    assert.equals(cards, cardsOf(1));
  });
});

describe('minimal patches', () => {
  const toggle = (each) => (each.id === 500 ? { ...each, done: true } : each);
  const toggled = { op: 'replace', path: '/cards/500/done', value: true };
  const cases = {
    map: [(cards) => cards.map(toggle), [toggled]],
    filter: [(cards) => cards.filter(({ id }) => id !== 7), [{ op: 'remove', path: '/cards/7' }]],
    'a refetch': [
      () => [cardOf(-1), ...cardsOf(1000).map(toggle)],
      [
        { op: 'add', path: '/cards/0', value: cardOf(-1) },
        { ...toggled, path: '/cards/501/done' },
      ],
    ],
    'a move': [
      (cards) => [...cards.slice(1), cards[0]],
      [
        { op: 'remove', path: '/cards/0' },
        { op: 'add', path: '/cards/999', value: cardOf(0) },
      ],
    ],
    'an equal list': [() => cardsOf(1000), []],
  };
  for (const [name, [make, expected]] of Object.entries(cases)) {
    it(`name what ${name} changes, and the inverse is as small`, () => {
      for (const s of [keyed, unkeyed]) {
        const { w, changes, patches } = watched(s, { cards: cardsOf(1000) }, { minimal: true });
        w.cards = make(w.cards);
        const inverse = changes.flatMap((change) => change.inverse);
        assert.equals([patches(), inverse.length], [expected, expected.length]);
        h.applyPatch(w, inverse);
        assert.equals(h.unwrap(w).cards, cardsOf(1000));
      }
    });
  }

  it('let a pattern hear only of what has changed', () => {
    const w = keyed.create({ cards: cardsOf(1000) });
    const heard = [];
    for (const key of ['done', 'tags'])
      watch(w, `cards.*.${key}`, () => heard.push(key), { minimal: true });
    w.cards = cardsOf(1000).map(toggle);
    assert.equals(heard, ['done']);
  });

  it('refuse a misspelt option', () =>
    misdefined(() => watch(keyed.write(), () => {}, { small: true }), 'Invalid option "small"'));
});

describe('a list that is assigned', () => {
  it('gives a patch whose value is a mutable copy, which later writes do not change', () => {
    const { w, changes } = watched(keyed, { cards: cardsOf(1000) });
    w.cards = w.cards.slice(0, 999);
    w.cards[0].tags.push('later');
    const [{ patches, inverse }] = changes;
    assert.equals(structuredClone(patches), [
      { op: 'replace', path: '/cards', value: cardsOf(999) },
    ]);
    assert.equals(inverse[0].value, cardsOf(1000));
    assert.match(inspect(patches[0]), /value: \[\s+\{ id: 0/);
    patches[0].value[1].tags.push('mine');
    assert.equals([w.cards[1].tags.length, patches[0].value[1].tags.length], [1, 2]);
  });

  it('has only its new rows validated, in any container', () => {
    let calls = 0;
    const row = { id: h.validator(() => ++calls) };
    const rows = () => Array.from({ length: 100 }, (_, id) => [`${id}`, { id }]);
    const w = schema({
      box: { list: h.refine(array(row), () => true) },
      byId: h.map(string, row),
      map: h.mapOf(string, row),
    }).write({
      box: { list: rows().map(([, each]) => each) },
      byId: Object.fromEntries(rows()),
      map: new Map(rows()),
    });
    calls = 0;
    w.box.list = [{ id: -1 }, ...w.box.list.toReversed()];
    w.box = { list: w.box.list.slice(1) };
    w.byId = { ...w.byId, x: { id: -1 } };
    w.map = new Map(w.map).set('x', { id: -1 });
    assert.equals(calls, 3);
  });
});

describe('the error of reconcile', () => {
  it('hides a secret that comes with a part of the data', () => {
    const s = schema({ login: { password: h.secret(string) }, count: opt(integer) });
    const w = s.create({ login: { password: 'hunter2' } });
    refuses(
      () => reconcile(w, { login: w.login, count: w.login }),
      'Expected property "count" to be integer but got {"password":[redacted]}',
    );
  });
});

describe('create', () => {
  const settings = schema({ size: h.withDefault(h.coerce(integer), 1), bag: h.unknown });

  it('parses a copy of the initial data, and then takes stored values', () => {
    const initial = Object.freeze({ bag: Object.freeze({ list: Object.freeze([]) }) });
    const [a, b] = [settings.create(initial), settings.create(initial)];
    a.bag.list.push(1);
    assert.equals([a.size, b.bag.list.length], [1, 0]);
    refuses(() => (a.size = '2'), undefined, 'INVALID_TYPE');
  });

  it('converts the initial data once under parse', () => {
    const s = schema({ text: h.convert(string, (text) => `#${text}`) }, { parse: true });
    assert.equals(s.create({ text: 'a' }).text, '#a');
  });

  it('refuses data that is not complete', () =>
    refuses(() => keyed.create({}), 'Missing property "cards"'));
});
