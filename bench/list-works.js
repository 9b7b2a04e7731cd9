// Edits of a whole list, with a listener that reads the patches and a snapshot after each edit.
import assert from 'node:assert/strict';
import { board, card } from './shapes.js';

const byId = (cards) => Object.fromEntries(cards.map((each) => [`k${each.id}`, each]));

/** Each takes the number of cards, and gives the edit. One that removes a card puts it back in the next round. */
const EDITS = {
  'filter, dropping one': (count) => (b, i) => {
    if (i % 2) b.cards.push(card((i >> 1) % count));
    else b.cards = b.cards.filter(({ id }) => id !== (i >> 1) % count);
  },
  'map, changing one': (count) => (b, i) => {
    b.cards = b.cards.map((c) => (c.id === i % count ? { ...c, done: !c.done } : c));
  },
  'JSON.parse of a refetch': (count) => {
    const response = JSON.stringify(board(count).cards);
    return (b) => void (b.cards = JSON.parse(response));
  },
  sort: () => (b, i) => void b.cards.sort((x, y) => (i % 2 ? x.id - y.id : y.id - x.id)),
  'toggle all': () => (b) => {
    for (const c of b.cards) c.done = !c.done;
  },
  'move one': (count) => (b, i) =>
    void b.cards.splice((i * 7) % count, 0, ...b.cards.splice(i % count, 1)),
  'find one and assign': (count) => (b, i) =>
    void (b.cards.find(({ id }) => id === i % count).text = `${i}`),
  toSorted: () => (b, i) => {
    b.cards = b.cards.toSorted((x, y) => (i % 2 ? x.id - y.id : y.id - x.id));
  },
  'slice and concat': (count) => (b, i) =>
    void (b.cards = b.cards.slice(1).concat(card(count + i))),
  '[x, ...list]': (count) => (b, i) => {
    b.cards = [card(count + i), ...b.cards];
    b.cards.pop();
  },
  'map, copying all': () => (b) => void (b.cards = b.cards.map((c) => ({ ...c, done: !c.done }))),
  '{ ...byId, [id]: row }': (count) => (b, i) =>
    void (b.cards = { ...b.cards, [`k${i % count}`]: card(i) }),
  'new Map(map)': (count) => (b, i) =>
    void (b.cards = new Map(b.cards).set(`${i % count}`, card(i))),
};

const SHAPES = { byId, inMap: (cards) => new Map(Object.entries(byId(cards))) };

function row(edit, { variant = 'plain', count = 1000, label = '' } = {}) {
  return {
    name: `list: ${edit}${label}`,
    peers: ['immer'],
    prepare({ patchedVersions }) {
      const data = board(count);
      if (SHAPES[variant]) data.cards = SHAPES[variant](data.cards);
      let last;
      const next = patchedVersions(data, variant, (patches) => (last = patches));
      const change = EDITS[edit](count);
      let round = 0;
      const operation = () => next((state) => change(state, round++));
      [operation, operation, operation].forEach((each) => each());
      assert.match(JSON.stringify(last), /cards/);
      return operation;
    },
  };
}

/** A response in which one card differs from the last. */
function refetch(apply) {
  return (library) => {
    const responses = [false, true].map((done) => {
      const { cards } = board(1000);
      cards[500].done = done;
      return JSON.stringify(cards);
    });
    const next = library.patchedVersions(board(1000), 'unique', (patches) => patches.length);
    const operation = (i) => next((state) => apply(library, state, JSON.parse(responses[i % 2])));
    assert.equal(operation(1).cards[500].done, true);
    return operation;
  };
}

export const listWorks = [
  ...Object.keys(EDITS)
    .slice(0, -2)
    .map((edit) => row(edit)),
  row('{ ...byId, [id]: row }', { variant: 'byId' }),
  row('new Map(map)', { variant: 'inMap' }),
  row('map, changing one', { variant: 'unique', label: ", under unique('id')" }),
  row('map, changing one', { variant: 'ruledList', label: ', under a refine' }),
  row('map, changing one', { count: 10_000, label: ', 10,000 rows' }),
  {
    name: 'list: reconcile of a refetch',
    peers: ['assignment'],
    prepare: refetch(({ reconcile }, state, cards) => reconcile(state.cards, cards)),
    baseline: refetch((_, state, cards) => (state.cards = cards)),
  },
];
