// The page for sortable.js: two lists that SortableJS moves rows between, as its wrappers for frameworks do.
import { array, convert, date, history, integer, plain, schema, string } from 'holdtrue';
import Sortable from 'sortablejs';
import { main } from './page.js';

// A row that was parsed twice would show in its cents.
const cents = convert(integer, (euros) => euros * 100, integer);
const rows = array({ id: string, cents, due: date, tags: array(string) }).unique('id');
const row = (id) => ({ id, cents: 2, due: new Date(5), tags: [id] });

globalThis.start = (order, options) => {
  const lists = { todo: [row('a'), row('b')], done: [row('c')] };
  const state = schema({ todo: rows, done: rows }).create(lists, options);
  const edits = history(state);
  let group, dragged;

  const insert = ({ to, newIndex }) => state[to.id].splice(newIndex, 0, dragged);
  const remove = ({ from, oldIndex }) => state[from.id].splice(oldIndex, 1);
  // SortableJS calls `onAdd` before `onRemove`.
  const handlers =
    order === 'inserts first'
      ? { onAdd: insert, onRemove: remove }
      : { onAdd: remove, onRemove: insert };

  for (const id of Object.keys(lists)) {
    const list = Object.assign(document.createElement('ul'), { id });
    for (const { id } of state[list.id])
      list.append(Object.assign(document.createElement('li'), { textContent: id }));
    main.append(list);
    Sortable.create(list, {
      group: 'rows',
      ...handlers,
      onStart({ from, oldIndex }) {
        group = edits.group();
        dragged = state[from.id][oldIndex];
      },
      onEnd: () => group.end(),
    });
  }
  Object.assign(globalThis, { state, edits, data: () => plain(state) });
};
