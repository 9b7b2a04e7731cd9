import {
  array,
  defined,
  integer,
  isReader,
  isWriter,
  literal,
  map,
  number,
  object,
  one,
  opt,
  schema,
  string,
  unknown,
  unwrap,
  withDefault,
} from 'holdtrue';
import { misdefined, refuses, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const s = schema(
  object({ rows: array(object({ id: integer })), bag: object.any, note: opt(string) }),
);
const sample = () => ({
  rows: [{ id: 1 }],
  bag: { when: new Date(5), map: new Map([['k', { n: 1 }]]), set: new Set([{ n: 1 }]) },
});
const ASSIGN = 'Invalid assignment on read-only object';
const DELETE = 'Invalid delete on read-only object';

describe('a reader', () => {
  for (const [change, message, path] of [
    [(r) => (r.rows[0].id = 2), ASSIGN, ['rows', 0, 'id']],
    [(r) => delete r.rows[0], DELETE, ['rows', 0]],
    [(r) => Object.defineProperty(r, 'note', { value: '' }), ASSIGN, ['note']],
    [(r) => Object.setPrototypeOf(r.bag, null), ASSIGN, ['bag']],
    [(r) => Object.freeze(r), ASSIGN, []],
    [(r) => Object.getOwnPropertyDescriptor(r, 'rows').value.push({ id: 2 }), ASSIGN, ['rows']],
    [(r) => Array.prototype.push.call(r.rows, 1), ASSIGN, ['rows', 1]],
    [(r) => r.bag.when.setTime(0), ASSIGN, ['bag', 'when']],
    [(r) => r.bag.map.forEach((value) => value.n++), ASSIGN, ['bag', 'map', 'k', 'n']],
    [(r) => [...r.bag.set][0].n++, ASSIGN, ['bag', 'set', 0, 'n']],
    [(r) => r.bag.map.clear(), DELETE, ['bag', 'map']],
  ]) {
    it(`refuses ${change}`, () => {
      const data = sample();
      const reader = s.read(data);
      assert.equals(refuses(() => change(reader), message, 'READ_ONLY', path).name, 'Error');
      assert.equals(data, sample());
      assert.equals(
        [reader.rows[0].id, isReader(reader.rows), Object.isFrozen(data)],
        [1, true, false],
      );
    });
  }

  it('keeps its data from native methods that are called on it', () => {
    const data = sample();
    const { bag } = s.read(data);
    Date.prototype.setTime.call(bag.when, 0);
    Map.prototype.clear.call(bag.map);
    assert.equals(data, sample());
    assert.equals([bag.when.getTime(), bag.map.size], [5, 1]);
  });

  it('takes only valid and complete data', () =>
    refuses(() => s.read({ rows: [] }), 'Missing property "bag"'));

  it('throws for an undeclared key, with a suggestion', () => {
    const reader = s.read(sample());
    const error = refuses(() => reader.rows[0].Id, 'Invalid property "rows[0].Id"');
    assert.equals([error.name, error.issues[0].suggestion], ['ReferenceError', 'id']);
    assert.equals(
      [reader.note, reader.bag.other, reader.rows[5], reader.then, reader.$$typeof],
      Array(5).fill(undefined),
    );
    assert.isUndefined(s.read(sample(), { probes: ['mine'] }).mine);
  });

  it('reads a key of any branch as undefined, and refuses one of none', () => {
    const data = { kind: 'a', x: 1 };
    const reader = schema(
      one({ kind: literal('a'), x: opt(number) }, { kind: literal('b'), y: opt(number) }),
    ).read(data);
    refuses(() => reader.z, 'Invalid property "z"');
    assert.isUndefined(reader.y);
    data.kind = 'b';
    assert.isUndefined(reader.y);
  });

  it('lets a declared key win', () => {
    const odd = schema({ then: string, toJSON: opt(string), constructor: opt(string) }).read({
      then: 'a',
    });
    assert.equals([odd.then, odd.toJSON, odd.constructor], ['a', undefined, undefined]);
  });

  it('gives the same guard for the same object, and finds it by either', () => {
    const row = { id: 1 };
    const reader = s.read({ rows: [row], bag: { row } });
    assert.same(reader.rows[0], reader.bag.row);
    assert.equals(
      [
        reader.rows.includes(row),
        reader.rows.indexOf(reader.bag.row),
        reader.rows.lastIndexOf({ id: 1 }),
      ],
      [true, 0, -1],
    );
  });

  it('shows what a writer of the same data changes', () => {
    const writer = s.write(sample());
    const { bag } = s.read(writer);
    const { map: entries, when } = bag;
    writer.bag.map.set('k', 2);
    writer.bag.when.setTime(9);
    assert.equals([entries.get('k'), [...entries], +when], [2, [['k', 2]], 9]);
  });

  it('guards a class instance only where an object(...) describes it', () => {
    class Box {
      size = 1;
    }
    const [box, bytes] = [new Box(), new Uint8Array(1)];
    const reader = schema({ a: { size: integer }, b: defined, c: unknown }).read({
      a: new Box(),
      b: box,
      c: bytes,
    });
    assert.equals(
      [isReader(reader.a), reader.a instanceof Box, reader.b === box, reader.c === bytes],
      [true, true, true, true],
    );
  });

  it('can be validated by another schema as plain data can', () => {
    const other = object.loose({ missing: opt(string) });
    const reader = s.read(sample());
    assert.equals(
      [other(reader), warm({ reader: other }, { reader: {} }).is({ reader })],
      [true, true],
    );
  });

  it('works on a private copy with copy, and on the parsed value with parse', () => {
    const data = sample();
    const reader = s.read(data, { copy: true });
    data.rows.pop();
    for (const handed of [
      unwrap(reader),
      reader.toJSON(),
      s.verify(reader),
      s.read(reader).toJSON(),
    ])
      handed.rows[0].id = 9;
    assert.equals(reader.rows[0].id, 1);
    assert.equals(schema({ a: withDefault(integer, 1) }).read({}, { parse: true }).a, 1);
  });
});

describe('verify, unwrap and toJSON', () => {
  it('give the original object, for every kind of schema', () => {
    for (const [spec, data] of [
      [s, sample()],
      [array(string), ['a']],
      [map(literal('a'), number), { a: 1 }],
      [one(string, array(string)), []],
    ]) {
      const { read, write, verify } = schema(spec);
      for (const guard of [read(data), write(data)]) {
        assert.equals(
          [verify(guard), unwrap(guard), guard.toJSON()].filter((raw) => raw !== data),
          [],
        );
      }
      assert.equals(
        [isReader(read(data)), isWriter(read(data)), isWriter(write(data)), isReader(data)],
        [true, false, true, false],
      );
    }
  });

  it('give a primitive back as it is', () => {
    const { read, write, verify } = schema(string);
    assert.equals([read('a'), write('a'), verify('a'), unwrap('a')], ['a', 'a', 'a', 'a']);
  });

  it('notice a change to the raw data', () => {
    const data = sample();
    const reader = s.read(data);
    data.rows[0].id = 'x';
    refuses(() => s.verify(reader), 'Expected property "rows[0].id" to be integer but got "x"');
  });

  it('take nothing else for a guard', () => {
    for (const value of [sample(), undefined, 1, Object.create(s.read(sample()))]) {
      misdefined(() => s.verify(value), 'Argument is not a schema reader or writer');
    }
  });
});
