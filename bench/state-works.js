// The work of a store, on a board of 1,000 cards. Each library does it in its own way.
import assert from 'node:assert/strict';
import { board, card } from './shapes.js';

const CARDS = 1000;

/** The write that every row makes. No two rounds write the same score. */
const setScore = (state, i) => void (state.cards[i % CARDS].owner.score = i + 1);

function write({ store }, variant) {
  const state = store(board(CARDS), variant);
  setScore(state, 5);
  assert.equal(state.cards[5].owner.score, 6);
  return (i) => setScore(state, i);
}

function watchedWrite({ store, onPatches }, variant) {
  const state = store(board(CARDS), variant);
  let last;
  onPatches(state, (patches) => (last = patches));
  setScore(state, 5);
  assert.match(JSON.stringify(last), /cards.*5.*owner.*score.*6/);
  return (i) => (setScore(state, i), last);
}

function writeThenSnapshot({ versions }, variant) {
  const next = versions(board(CARDS), variant);
  const [first, second] = [5, 6].map((i) => next((state) => setScore(state, i)));
  assert.deepEqual([first.cards[6].owner.score, second.cards[6].owner.score], [0, 7]);
  assert.equal(first.cards[7], second.cards[7]);
  return (i) => next((state) => setScore(state, i));
}

function batch({ store, batch }, variant) {
  const state = store(board(CARDS), variant);
  const hundred = (i) =>
    batch(state, () => {
      for (let n = i * 100; n < i * 100 + 100; n++) setScore(state, n);
    });
  hundred(0);
  assert.equal(state.cards[99].owner.score, 100);
  return (i) => hundred(i % 1e7);
}

function replaceCard({ updates }, variant) {
  const update = updates(board(CARDS), variant);
  const replace = (i) => update((state) => void (state.cards[i % CARDS] = card(i)));
  assert.equal(replace(1005).cards[5].id, 1005);
  return replace;
}

/** The new card is read as well, so that it gets its guards. */
function replaceAndRead({ updates }) {
  const update = updates(board(CARDS));
  const replace = (i) =>
    update((state) => void (state.cards[i % CARDS] = card(i))).cards[i % CARDS].owner.name;
  assert.equal(replace(1005), 'owner 5');
  return replace;
}

function load({ updates }) {
  const text = JSON.stringify(board(CARDS));
  const loadAndWrite = (i) => updates(JSON.parse(text))((state) => setScore(state, i));
  assert.equal(loadAndWrite(5).cards[5].owner.score, 6);
  return loadAndWrite;
}

/** `variant` names the schema that holdtrue has for the board. The peers validate nothing. */
const row = (name, peer, work, variant) => ({
  name,
  peers: [peer],
  prepare: (library) => work(library, variant),
});

export const stateWorks = [
  row('a write, with a listener of its patches', 'valtio', watchedWrite),
  row('a write, then snapshot', 'immer', writeThenSnapshot),
  row('100 writes in a transaction', 'mobx', batch),
  row('a write below a refine on the root', 'mobx', write, 'ruled'),
  row('replace one card', 'mutative', replaceCard),
  row('JSON.parse, write, one write', 'immer', load),
  row('mix: a listener, and a refine', 'valtio', watchedWrite, 'ruled'),
  row('mix: a listener, in a tagged union', 'valtio', watchedWrite, 'tagged'),
  row('mix: a listener, over a JSON Schema', 'valtio', watchedWrite, 'loaded'),
  row('mix: a transaction, and a refine', 'mobx', batch, 'ruled'),
  row('mix: a transaction, in a tagged union', 'mobx', batch, 'tagged'),
  row('mix: replace one card, and read it', 'mutative', replaceAndRead),
  row('mix: replace one card, with unique ids', 'mutative', replaceCard, 'unique'),
];
