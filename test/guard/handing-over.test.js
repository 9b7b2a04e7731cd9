import strict from 'node:assert/strict';
import _ from 'lodash';
import {
  applyPatch,
  array,
  integer,
  literal,
  map,
  number,
  one,
  opt,
  plain,
  schema,
  setOf,
  snapshot,
  string,
  transaction,
  unwrap,
  watch,
} from 'holdtrue';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('an undeclared key', () => {
  const s = schema({ host: string });

  it('reads as undefined with probes: true, and still cannot be written', () => {
    const w = s.write({ host: 'a' }, { probes: true });
    assert.equals([s.read({ host: 'a' }, { probes: true }).port, w.port], [undefined, undefined]);
    refuses(() => (w.port = 1), 'Invalid property "port"');
  });

  it('otherwise throws, with a hint in the stack', () => {
    const { hint, stack } = refuses(() => s.read({ host: 'a' }).port, 'Invalid property "port"');
    assert.match(hint, /plain\(guard\).*probes: true/);
    assert.equals(stack.split('\n')[1], hint);
  });

  it('is undefined if another branch declares it', () => {
    const shapes = array(one({ kind: literal('a'), x: number }, { kind: literal('b') }));
    const list = schema(shapes).read([{ kind: 'a', x: 1 }, { kind: 'b' }]);
    assert.equals(
      list.map(({ x }) => x),
      [1, undefined],
    );
    refuses(() => list[1].y, 'Invalid property "[1].y"');
  });
});

describe('plain', () => {
  const s = schema({
    rows: array({ id: integer }),
    picked: opt({ id: integer }),
    ids: setOf(integer),
  });

  it('gives a detached, mutable copy of a reader, a writer or a snapshot', () => {
    const row = { id: 1 };
    const data = { rows: [row], picked: row, ids: new Set([1]) };
    for (const source of [s.read(data), s.write(data), snapshot(s.write(data))]) {
      const copy = plain(source);
      strict.deepEqual(structuredClone(copy), data);
      copy.rows[0].id = 'x';
      copy.ids.add('x');
      assert.equals([copy.picked.id, row.id, data.ids.size], ['x', 1, 1]);
    }
  });
});

describe('ordinary code on a guard', () => {
  const db = schema({ db: opt({ host: string, port: integer }), note: opt(string) });

  it('may build an object key by key within a transaction', () => {
    const w = db.write({});
    transaction(w, () => _.set(_.set(w, 'db.host', 'h'), 'db.port', 1));
    transaction(w, () => {
      delete w.db.port;
      w.db.port = 2;
    });
    refuses(() => transaction(w, () => delete w.db.port), undefined, 'MISSING_REQUIRED');
    assert.equals(unwrap(w), { db: { host: 'h', port: 2 } });
  });

  it('gives patches for undefined that apply after JSON', () => {
    const [w, replica] = [db.write({ note: 'a' }), db.write({ note: 'a' })];
    const sent = [];
    watch(w, ({ patches }) => sent.push(JSON.parse(JSON.stringify(patches))));
    w.note = undefined;
    w.db = undefined;
    w.note = 'b';
    assert.equals(sent[0], [{ op: 'remove', path: '/note' }]);
    for (const patches of sent) applyPatch(replica, patches);
    assert.equals(unwrap(replica), { note: 'b' });
  });

  it('finds toJSON in a dictionary, unless that has an entry of this name', () => {
    const data = { a: 1 };
    const { read, write } = schema(map(string, integer));
    assert.same(read(data).toJSON(), data);
    const counts = write(data);
    assert.same(counts.toJSON(), data);
    counts.toJSON = 2;
    assert.equals([counts.toJSON, JSON.stringify(counts)], [2, '{"a":1,"toJSON":2}']);
  });

  it('sees the data in the diff of node:assert', () => {
    const { message } = thrownBy(() =>
      strict.deepEqual(db.read({ db: { host: 'here', port: 1 } }), {}),
    );
    assert.match(message, /host: 'here'/);
  });
});
