import {
  array,
  date,
  integer,
  map,
  mapOf,
  meta,
  opt,
  refine,
  schema,
  setOf,
  string,
} from 'holdtrue';

const row = { id: integer, name: string.length.min(1), tags: opt(array(string)) };

export const board = schema({
  title: meta(string.length.min(1), { message: 'Enter a title' }),
  rows: array(row).unique('id'),
  selected: opt(row),
  range: refine({ lo: integer, hi: integer }, ({ lo, hi }) => lo <= hi, { message: 'Empty range' }),
  notes: map(string, string),
  byName: mapOf(string, row),
  marked: setOf(row),
  due: date,
});

export const createBoard = (options) =>
  board.write(
    {
      title: 'Plan',
      rows: ['a', 'b', 'c'].map((name, id) => ({ id, name })),
      range: { lo: 1, hi: 2 },
      notes: { a: 'x' },
      byName: new Map([['z', { id: 9, name: 'z' }]]),
      marked: new Set(),
      due: new Date(1000),
    },
    options,
  );

export const namesOf = (rows) => Array.from(rows, ({ name }) => name).join('');
