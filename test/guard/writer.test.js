import { types } from 'node:util';
import {
  all,
  applyPatch,
  array,
  coerce,
  computed,
  convert,
  date,
  defined,
  integer,
  isWriter,
  literal,
  map,
  mapOf,
  number,
  object,
  one,
  opt,
  refine,
  schema,
  setOf,
  string,
  transaction,
  trimmed,
  tuple,
  unknown,
  unwrap,
  validator,
  withDefault,
} from 'holdtrue';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const s = schema(object({ rows: array(object({ id: integer })), bag: object.any }));
const sample = () => ({ rows: [{ id: 1 }, { id: 2 }], bag: {} });
const ordered = validator(({ lo, hi }) => lo <= hi, 'ordered');
const range = all(object({ lo: number, hi: number }), ordered);

describe('a writer', () => {
  for (const [change, message, code] of [
    [
      (w) => (w.rows[0].id = 'x'),
      'Expected property "rows[0].id" to be integer but got "x"',
      'INVALID_TYPE',
    ],
    [(w) => (w.rows[0].id = undefined), 'Missing property "rows[0].id"', 'MISSING_REQUIRED'],
    [(w) => (w.rows[0] = {}), 'Missing property "rows[0].id"', 'MISSING_REQUIRED'],
    [(w) => (w.other = 1), 'Invalid property "other"', 'ADDITIONAL_PROPERTY'],
    [(w) => delete w.rows, 'Invalid delete on non-optional property "rows"', 'MISSING_REQUIRED'],
    [
      (w) => (w.rows.foo = 1),
      'Expected property "rows[foo]" to be a valid array index',
      'INVALID_KEY',
    ],
    [
      (w) => (w.rows[-1] = 1),
      'Expected property "rows[-1]" to be a valid array index',
      'INVALID_KEY',
    ],
    [
      (w) => w.rows.push({ id: 1 }, 'x'),
      'Expected property "rows[3]" to be Object but got "x"',
      'INVALID_TYPE',
    ],
    [
      (w) => w.rows.splice(0, 2, 'x'),
      'Expected property "rows[0]" to be Object but got "x"',
      'INVALID_TYPE',
    ],
    [
      (w) => (w.rows.length = 9),
      'Expected property "rows[2]" to be Object but got undefined',
      'INVALID_TYPE',
    ],
    [(w) => (w.rows[9] = { id: 1 }), undefined, 'INVALID_TYPE'],
    [(w) => (w.rows[2 ** 32 - 2] = { id: 1 }), undefined, 'UNSUPPORTED_CHANGE'],
    [(w) => (w.rows.length = 2 ** 32 - 1), undefined, 'UNSUPPORTED_CHANGE'],
    [(w) => (w.rows.length = -1), undefined, 'UNSUPPORTED_CHANGE'],
    [(w) => delete w.rows[0], undefined, 'INVALID_TYPE'],
    [(w) => (w['__proto__'] = {}), 'Invalid property "__proto__"', 'ADDITIONAL_PROPERTY'],
    [(w) => (w.bag['__proto__'] = {}), undefined, 'UNSUPPORTED_CHANGE'],
    [(w) => Object.defineProperty(w.bag, 'a', { get: () => 1 }), undefined, 'UNSUPPORTED_CHANGE'],
    [
      (w) =>
        w.rows.push({
          get id() {
            return 1;
          },
        }),
      'Invalid change at "rows[2].id": expected a plain value, not an accessor',
      'UNSUPPORTED_CHANGE',
    ],
    [(w) => w.rows.sort(() => w.rows.pop()), undefined, 'NESTED_WRITE'],
  ]) {
    it(`refuses ${String(change).replace(/\s+/g, ' ')}`, () => {
      const data = sample();
      refuses(() => change(s.write(data)), message, code);
      assert.equals(data, sample());
      assert.same(Object.getPrototypeOf(data.bag), Object.prototype);
    });
  }

  it('changes the data in place', () => {
    const data = sample();
    const writer = s.write(data);
    writer.rows.push({ id: 3 });
    Array.prototype.splice.call(writer.rows, 0, 2);
    writer.bag.a = 1;
    assert.equals(data, { rows: [{ id: 3 }], bag: { a: 1 } });
  });

  it('leaves an array as it was when a comparator throws', () => {
    const writer = schema(array(number)).write([3, 1, 2]);
    let calls = 0;
    assert.exception(() => writer.sort((a, b) => (calls++ ? JSON.parse('{') : a - b)), {
      name: 'SyntaxError',
    });
    assert.equals(unwrap(writer), [3, 1, 2]);
  });

  it('follows a row through filter and sort, and lets a removed one go', () => {
    const writer = s.write(sample());
    const [first, second] = writer.rows;
    writer.rows.sort((a, b) => b.id - a.id);
    refuses(() => (first.id = 'x'), undefined, undefined, ['rows', 1, 'id']);
    writer.rows = writer.rows.filter((row) => row.id === 1);
    first.id = 5;
    second.id = 'free';
    refuses(() => (first.id = 'x'), undefined, undefined, ['rows', 0, 'id']);
    assert.isFalse(types.isProxy(unwrap(writer).rows[0]));
    assert.equals(unwrap(writer).rows, [{ id: 5 }]);
    refuses(
      () => writer.rows.push(second),
      'Expected property "rows[1].id" to be integer but got "free"',
    );
  });

  it('holds a shared object to both of its places', () => {
    const both = schema({ a: { n: number.min(0) }, b: opt({ n: number.max(5) }) });
    const shared = { n: 1 };
    const assigned = both.write({ a: { n: 1 } });
    assigned.b = assigned.a;
    for (const writer of [both.write({ a: shared, b: shared }), assigned]) {
      refuses(() => (writer.a.n = 6), undefined, 'NUMBER_TOO_LARGE', ['b', 'n']);
      assert.same(writer.a, writer.b);
      delete writer.b;
      writer.a.n = 6;
    }
  });

  it("copies readers and other writers' guards, and leaves the caller's holder of them alone", () => {
    const [data, other] = [sample(), sample()];
    const writer = s.write({ bag: { rows: s.read(data).rows } });
    writer.rows = s.read(data).rows;
    const holder = { row: s.write(other).rows[0], plain: {} };
    writer.bag.holder = holder;
    writer.rows[0].id = writer.bag.rows[0].id = writer.bag.holder.row.id = 9;
    assert.equals([data, other], [sample(), sample()]);
    assert.isTrue(isWriter(holder.row));
    assert.same(unwrap(writer).bag.holder.plain, holder.plain);
  });

  it('keeps rules above the change, and names the key written', () => {
    const writer = schema({ range }).write({ range: { lo: 1, hi: 2 } });
    refuses(
      () => (writer.range.lo = 3),
      'Expected property "range.lo" to be valid for ordered',
      'CUSTOM',
      ['range', 'lo'],
    );
    refuses(() => (writer.range.lo = 'x'), 'Expected property "range.lo" to be number but got "x"');
    const rows = schema(array({ id: integer }).unique('id')).write(sample().rows);
    refuses(() => (rows[0].id = 2), undefined, 'NOT_UNIQUE');
  });

  it('checks the keys of a map', () => {
    const writer = schema(map(integer, string)).write();
    refuses(() => (writer.a = ''), 'Expected key "a" to be an integer string');
    writer[1] = '';
    assert.equals(unwrap(writer), { 1: '' });
  });

  it('lets the error of a validator through, and refuses its writes', () => {
    const error = new Error('mine');
    let writer;
    const test = (n) => {
      if (n === 3) throw error;
      return n === 2 ? (writer.b = 1) : true;
    };
    for (const a of [test, refine(number, test)]) {
      writer = schema({ a, b: number }).write({ a: 0, b: 0 });
      writer.a = 1;
      refuses(() => (writer.a = 2), undefined, 'NESTED_WRITE');
      assert.same(
        thrownBy(() => (writer.a = 3)),
        error,
      );
      assert.equals(unwrap(writer), { a: 1, b: 0 });
    }
  });

  it('refuses to change frozen data', () => {
    const writer = s.write({
      rows: Object.freeze([Object.freeze({ id: 1 })]),
      bag: Object.seal({ a: 1 }),
    });
    for (const change of [
      () => writer.rows.pop(),
      () => (writer.rows[0].id = 2),
      () => delete writer.bag.a,
      () => (writer.bag.b = 1),
    ]) {
      refuses(change, /expected data that is not frozen/);
    }
  });

  it('refuses what it could only do in part, or could not keep valid', () => {
    const list = schema(array(opt(number)));
    const holed = Object.preventExtensions(Object.assign([], { 0: 1, 2: 3, 3: 4 }));
    refuses(() => list.write(holed).reverse(), /not frozen/);
    refuses(() => list.write(Object.defineProperty([2, 1], 1, { writable: false })), /not frozen/);
    class Sum {
      a = 1;
      get twice() {
        return this.a * 2;
      }
    }
    refuses(
      () => schema({ a: number, twice: number.max(9) }).write(new Sum()),
      /not an accessor/,
      undefined,
      ['twice'],
    );
  });

  it('passes a subclass of Map through, or where it is described guards it as a Map', () => {
    class Counts extends Map {
      bump() {}
    }
    const { bag, map: guarded } = schema({ bag: unknown, map: mapOf(string, number) }).write({
      bag: new Counts(),
      map: new Counts(),
    });
    assert.equals([isWriter(bag), isWriter(guarded), 'bump' in guarded], [false, true, false]);
  });

  it('goes once through a Set while deletes are refused', () => {
    const writer = schema(setOf(number).size.min(2)).write(new Set([1, 2, 3, 4]));
    const seen = [];
    for (const item of writer) {
      if (seen.push(item) > 9) break;
      if (item > 2) refuses(() => writer.delete(item));
      else writer.delete(item);
    }
    assert.equals(
      [seen, [...writer]],
      [
        [1, 2, 3, 4],
        [3, 4],
      ],
    );
  });

  it('opens Maps that nest to any depth', () => {
    const nested = Array.from({ length: 20_000 }).reduce((inner) => new Map([[0, inner]]), 1);
    assert.isTrue(isWriter(schema(unknown).write(nested).get(0)));
  });

  it('guards Sets, Maps, tuples and Dates', () => {
    const make = () => ({
      set: new Set([1]),
      map: new Map([['k', { n: 1 }]]),
      pair: ['a', 1],
      when: new Date(5),
    });
    const writer = schema({
      set: setOf(integer).size.min(1),
      map: mapOf(string, { n: integer }),
      pair: tuple([string, number]),
      when: date.min(new Date(5)),
    }).write(make());
    for (const change of [
      () => writer.set.add('x'),
      () => writer.set.clear(),
      () => writer.map.set(1, { n: 1 }),
      () => (writer.map.get('k').n = ''),
      () => writer.pair.reverse(),
      () => writer.pair.pop(),
      () => writer.when.setTime(4),
      () => writer.when.setHours(NaN),
    ]) {
      refuses(change);
    }
    assert.equals(unwrap(writer), make());
  });

  it('takes data of any depth where no validator follows it', () => {
    const writer = schema({ a: unknown }).write({});
    writer.a = Array.from({ length: 100_000 }).reduce((next) => ({ next }), {});
    let last = writer.a;
    while (last.next) last = last.next;
    last.done = true;
    delete writer.a;
    assert.equals([unwrap(last), unwrap(writer)], [{ done: true }, {}]);
  });

  it('asks only about what changed', () => {
    let asked = 0;
    const row = { id: () => ++asked };
    const rows = Array.from({ length: 1000 }, () => ({ id: 1 }));
    const writer = schema(one({ rows: array(row) }, array(row))).write({ rows });
    writer.rows[0].id = 2;
    asked = 0;
    writer.rows[500].id = 2;
    writer.rows.unshift({ id: 1 });
    writer.rows.reverse();
    writer.rows.pop();
    assert.equals(asked, 2);
  });

  it('with copy shares nothing with its caller', () => {
    const [data, row] = [sample(), { id: 3 }];
    const writer = s.write(data, { copy: true });
    writer.rows.push(row);
    row.id = data.rows[0].id = unwrap(writer).rows[1].id = 'x';
    writer.bag.row = writer.rows[0];
    assert.same(writer.bag.row, writer.rows[0]);
    assert.equals(s.verify(writer).rows, [{ id: 1 }, { id: 2 }, { id: 3 }]);
  });
});

describe('a writer of partial data', () => {
  it('starts from nothing, for each kind of container', () => {
    assert.equals(
      [s, array(string), setOf(string), opt(map(string, string))].map((spec) =>
        unwrap(schema(spec).write()),
      ),
      [{}, [], new Set(), {}],
    );
  });

  it('may lack keys at any depth, but takes no wrong value', () => {
    const writer = s.write({ rows: [{}] });
    refuses(() => s.verify(writer), 'Missing property "rows[0].id"');
    writer.rows[0].id = 1;
    writer.bag = {};
    assert.equals(s.verify(writer), { rows: [{ id: 1 }], bag: {} });
    refuses(() => s.write({ rows: [{ id: '' }] }), undefined, 'INVALID_TYPE');
  });

  it('can grow to a least length from nothing, and not shrink below it', () => {
    const writer = schema(array(string).length.min(2)).write();
    writer.push('a');
    writer.push('b');
    refuses(() => writer.pop(), undefined, 'ARRAY_TOO_SHORT');
  });

  it('has deep uniqueness wait for complete items, but not that of a key', () => {
    const writer = schema(array({ n: string }).unique()).write([{}, {}]);
    writer[0].n = 'a';
    refuses(() => (writer[1].n = 'a'), undefined, 'NOT_UNIQUE');
    refuses(
      () => schema(array({ id: integer, n: string }).unique('id')).write([{ id: 1 }, { id: 1 }]),
      undefined,
      'NOT_UNIQUE',
    );
  });

  it('may have its rows pushed to and sorted in one transaction', () => {
    const { rows } = s.write({ rows: [{}, {}] });
    transaction(rows, () => (rows.push({ id: 1 }), rows.reverse()));
    assert.equals(unwrap(rows), [{ id: 1 }, {}, {}]);
  });

  it('asks only about what changed while a key of the root is absent', () => {
    let asked = 0;
    const rows = array({ id: () => ++asked });
    const branch = (tag) => ({ tag: literal(tag), rows, name: string });
    for (const spec of [refine(branch(1), () => true), one(branch(1), branch(2))]) {
      const writer = schema(spec).write({
        tag: 1,
        rows: Array.from({ length: 100 }, () => ({ id: 1 })),
      });
      writer.rows[0].id = 2;
      asked = 0;
      writer.rows[1].id = writer.rows[2].id = 2;
      assert.equals(asked, 2);
    }
  });

  it('has a rule wait until its object is complete', () => {
    for (const spec of [
      range,
      all(ordered, { lo: number, hi: number }),
      refine({ lo: number, hi: number }, ordered),
    ]) {
      const writer = schema({ spec, other: string }).write({ spec: {} });
      writer.spec.lo = 5;
      refuses(() => (writer.spec.hi = 4), undefined, 'CUSTOM');
      writer.spec.hi = 6;
      refuses(() => (writer.spec.lo = 7), undefined, 'CUSTOM');
    }
  });
});

describe('a writer under one(...)', () => {
  const shape = schema(
    one(
      { kind: literal('a'), x: number },
      { kind: literal('b'), x: number },
      { kind: literal('c'), x: number, y: number },
    ),
  );

  it('switches to a branch that accepts the result, and to no other', () => {
    const writer = shape.write({ kind: 'a', x: 1 });
    writer.kind = 'b';
    refuses(() => (writer.kind = 'c'), 'Expected property "kind" to be "b" but got "c"');
    refuses(() => (writer.x = ''), 'Expected property "x" to be number but got ""');
    assert.isUndefined(writer.y);
  });

  it('can be filled in any order', () => {
    const writer = shape.write();
    writer.x = 1;
    writer.kind = 'c';
    refuses(() => (writer.y = ''), 'Expected property "y" to be number but got ""');
    writer.y = 2;
    assert.equals(shape.verify(writer), { x: 1, kind: 'c', y: 2 });
  });

  it('does not let a catch-all branch take over', () => {
    const writer = schema(one(defined, { a: string })).write({ a: '' });
    refuses(() => (writer.a = 1), 'Expected property "a" to be string but got 1');
  });
});

describe('a writer with parse', () => {
  const line = {
    price: coerce(number),
    count: withDefault(integer, 1),
    total: computed(number.max(100), (l) => l.price * l.count),
  };
  const cart = schema(
    {
      name: opt(trimmed(string)),
      lines: array(line),
      sum: computed(number, ({ lines }) => lines.reduce((sum, l) => sum + l.total, 0)),
    },
    { parse: true },
  );

  it('parses what comes in, and keeps computed keys current', () => {
    const writer = cart.write({ lines: [{ price: '2' }] });
    writer.name = ' a ';
    writer.lines.push({ price: '3', count: 2 });
    writer.lines[0].price = '5';
    assert.equals(unwrap(writer), {
      lines: [
        { price: 5, count: 1, total: 5 },
        { price: 3, count: 2, total: 6 },
      ],
      sum: 11,
      name: 'a',
    });
  });

  it('refuses what does not parse, or makes a computed key invalid', () => {
    const writer = cart.write({ lines: [{ price: 2 }] });
    refuses(
      () => writer.lines.push({ price: 'x' }),
      'Expected property "lines[1].price" to be number but got "x"',
    );
    refuses(() => (writer.lines[0].count = 99), undefined, 'NUMBER_TOO_LARGE', [
      'lines',
      0,
      'total',
    ]);
    assert.equals(unwrap(writer), { lines: [{ price: 2, count: 1, total: 2 }], sum: 2 });
  });

  it('takes a stored value, but none that parsing refuses for more than its type', () => {
    const spec = {
      name: trimmed(string.length.min(1)),
      size: convert(string, (text) => text.length, integer),
    };
    const writer = schema(spec).write({ name: 'a', size: 'abc' }, { parse: true });
    writer.size = 7;
    refuses(() => (writer.name = '  '), undefined, 'STRING_TOO_SHORT', ['name']);
    assert.equals(unwrap(writer), { name: 'a', size: 7 });
  });

  it('converts once for an object in two places, and leaves the input alone', () => {
    const row = { cents: convert(number, (n) => n * 100) };
    const input = { rows: [{ cents: 1 }], bag: {} };
    const writer = schema({ rows: array(row), chosen: opt(row), bag: object.any }).write(input, {
      parse: true,
    });
    writer.chosen = writer.rows[0];
    writer.chosen.cents = 2;
    writer.bag.a = 1;
    assert.equals([writer.rows[0].cents, input], [200, { rows: [{ cents: 1 }], bag: {} }]);
  });

  it('computes for a row that comes back or is patched in', () => {
    const writer = cart.write({ lines: [{ price: 2 }] });
    const row = writer.lines.pop();
    row.count = 5;
    writer.lines.push(row);
    applyPatch(writer, [{ op: 'add', path: '/lines/-', value: { price: 1, count: 1, total: 99 } }]);
    assert.equals([row.total, writer.lines[1].total, writer.sum], [10, 1, 11]);
  });

  it('computes by the branch that the tag names, and blames an invalid sibling', () => {
    const branch = (k, method) => ({
      k: literal(k),
      text: string,
      shown: computed(string, ({ text }) => text[method]()),
    });
    const writer = schema(one(branch(1, 'toLowerCase'), branch(2, 'toUpperCase'))).write(
      { k: 1, text: 'Ab' },
      { parse: true },
    );
    writer.k = 2;
    refuses(() => (writer.text = 1), undefined, 'INVALID_TYPE', ['text']);
    assert.equals(writer.shown, 'AB');
  });

  it('judges a computed key at the end of a transaction', () => {
    const writer = schema({
      a: number,
      b: number,
      gap: computed(number.min(0), ({ a, b }) => b - a),
    }).write({ a: 1, b: 2 }, { parse: true });
    transaction(writer, () => Object.assign(writer, { a: 20, b: 30 }));
    refuses(() => transaction(writer, () => (writer.a = 40)), undefined, 'NUMBER_TOO_SMALL');
    assert.equals(writer.gap, 10);
  });

  it('converts nothing twice when objects move', () => {
    const writer = schema({ rows: array({ n: convert(number, (n) => n + 1) }) }).write(
      { rows: [{ n: 0 }] },
      { parse: true },
    );
    const [row] = writer.rows;
    writer.rows = [...writer.rows, { n: 5 }];
    assert.equals([unwrap(writer).rows, writer.rows[0] === row], [[{ n: 1 }, { n: 6 }], true]);
  });

  it('computes a key once its siblings are there, also within a transaction', () => {
    const writer = schema(line).write({}, { parse: true });
    assert.equals(unwrap(writer), { count: 1 });
    assert.equals(
      transaction(writer, () => ((writer.price = 4), writer.total)),
      4,
    );
  });
});
