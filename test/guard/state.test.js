import sinon from 'sinon';
import {
  applyPatch,
  array,
  boolean,
  integer,
  literal,
  map,
  number,
  object,
  one,
  opt,
  refine,
  schema,
  snapshot,
  string,
  transaction,
  tuple,
  unwrap,
  watch,
} from 'holdtrue';
import { misdefined, refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const todo = object({ text: string, done: boolean, tags: opt(array(string)) });
const s = schema({
  range: refine({ lo: number, hi: number }, (r) => r.lo <= r.hi),
  todos: array(todo),
  chosen: opt(todo),
  bag: object.any,
});
const sample = () => ({
  range: { lo: 1, hi: 2 },
  todos: ['a', 'b', 'c'].map((text) => ({ text, done: false })),
  bag: { x: 1, y: 2, z: 3 },
});

let writer;
let changes;
function start() {
  writer = s.write(sample());
  changes = [];
  watch(writer, (change) => changes.push(change));
}

describe('transaction', () => {
  beforeEach(start);

  it('makes changes together that are refused alone, and tells of them once', () => {
    refuses(() => (writer.range.lo = 5));
    const result = transaction(writer.range, (range) => {
      range.lo = 5;
      return (range.hi = 6);
    });
    assert.equals([result, unwrap(writer).range, changes.length], [6, { lo: 5, hi: 6 }, 1]);
  });

  it('checks a single value at once, and rules at the end', () => {
    let reached = false;
    refuses(
      () =>
        transaction(writer, () => {
          refuses(() => (writer.range.hi = 'x'), undefined, 'INVALID_TYPE');
          writer.range.lo = 5;
          reached = true;
        }),
      undefined,
      'CUSTOM',
      ['range'],
    );
    assert.equals([reached, unwrap(writer)], [true, sample()]);
  });

  for (const move of ['reverse', 'sort']) {
    it(`checks the rule of a new item at the end, after ${move} has moved it`, () => {
      const valid = { lo: 1, hi: 2 };
      const ranges = schema(array(s.properties.range)).write([{ ...valid }, { ...valid }]);
      const edit = () => {
        ranges.push({ lo: 9, hi: 2 });
        ranges[move]((a, b) => b.lo - a.lo);
      };
      refuses(() => transaction(ranges, edit), undefined, 'CUSTOM', [0]);
      assert.equals(unwrap(ranges), [valid, valid]);
    });
  }

  it('rolls back exactly: key order, guards and snapshot, and tells no listener', () => {
    const [first, before, error] = [writer.todos[0], snapshot(writer), new Error('stop')];
    assert.same(
      thrownBy(() =>
        transaction(writer, () => {
          delete writer.bag.x;
          writer.bag.x = 9;
          writer.todos.shift().text = 7;
          writer.todos.reverse();
          throw error;
        }),
      ),
      error,
    );
    assert.equals([JSON.stringify(writer), changes], [JSON.stringify(sample()), []]);
    assert.same(writer.todos[0], first);
    assert.same(snapshot(writer), before);
    refuses(() => (first.text = 7));
  });

  it('undoes only the inner one if that fails', () => {
    transaction(writer, () => {
      writer.bag.x = 'outer';
      assert.exception(() =>
        transaction(writer, () => ((writer.bag.y = 'inner'), writer.todos.push(1))),
      );
    });
    assert.equals(changes, [
      {
        patches: [{ op: 'replace', path: '/bag/x', value: 'outer' }],
        inverse: [{ op: 'replace', path: '/bag/x', value: 1 }],
      },
    ]);
    assert.equals(writer.bag.y, 2);
  });

  it('moves a value to another branch, and reports within the new one', () => {
    const shape = schema(
      one({ kind: literal('circle'), r: number }, { kind: literal('square'), side: number }),
    ).write({ kind: 'circle', r: 1 });
    const square = (side) =>
      transaction(shape, () => (delete shape.r, Object.assign(shape, { kind: 'square', side })));
    refuses(() => square('x'), 'Expected property "side" to be number but got "x"');
    square(2);
    refuses(() => (shape.r = 1), 'Invalid property "r"');
  });

  it('keeps to the branch that a new or moved value ends in', () => {
    const either = one({ k: literal('a'), n: opt(integer) }, { k: literal('b'), n: opt(string) });
    const state = schema({ x: opt(either), pair: tuple([either, either]) }).write({
      pair: [{ k: 'a' }, { k: 'a' }],
    });
    transaction(state, () => {
      state.x = { k: 'a' };
      state.pair.reverse();
      state.x.k = state.pair[0].k = 'b';
    });
    for (const value of [state.x, state.pair[0]])
      refuses(() => (value.n = 1), undefined, 'INVALID_TYPE');
  });

  it('forgets a hole that it makes and removes again', () => {
    const list = schema(one(array(integer), array(string))).write([1]);
    transaction(list, () => ((list.length = 3), (list.length = 1)));
    assert.equals(unwrap(list), [1]);
  });

  it('refuses an async callback, and anything but a writer', () => {
    refuses(() => transaction(writer, async () => (writer.bag.x = 9)), /not async/);
    refuses(() => transaction(writer, () => Promise.resolve((writer.bag.x = 9))), /not async/);
    assert.equals(unwrap(writer), sample());
    refuses(() => transaction(s.read(sample()), () => {}), undefined, 'READ_ONLY');
    misdefined(() => transaction({}, () => {}), 'Argument is not a schema writer');
  });
});

describe('watch', () => {
  beforeEach(start);
  afterEach(() => sinon.restore());
  const paths = () =>
    changes.map(({ patches }) => patches.map(({ op, path }) => `${op} ${path}`).join());

  it('reports one splice as one change, without the items that it shifts', () => {
    writer.todos.splice(0, 2, { text: 'n', done: true });
    writer.bag.x = 1;
    assert.equals(paths(), ['replace /todos/0,remove /todos/1']);
  });

  it('escapes keys, and reports a shared object at both places', () => {
    writer.bag['a/b~'] = 1;
    writer.chosen = writer.todos[1];
    writer.chosen.done = true;
    assert.equals(paths(), [
      'add /bag/a~1b~0',
      'add /chosen',
      'replace /todos/1/done,replace /chosen/done',
    ]);
  });

  it('names the string keys of a Map, and replaces Sets and Dates whole', () => {
    Object.assign(writer.bag, { map: new Map(), set: new Set([1]), when: new Date(0) });
    changes.length = 0;
    writer.bag.map.set('k', 1);
    writer.bag.set.clear();
    writer.bag.when.setTime(1);
    assert.equals(
      changes.flatMap(({ patches }) => patches),
      [
        { op: 'add', path: '/bag/map/k', value: 1 },
        { op: 'replace', path: '/bag/set', value: new Set() },
        { op: 'replace', path: '/bag/when', value: new Date(1) },
      ],
    );
  });

  it('replaces the whole where objects all refer to each other', () => {
    const users = Array.from({ length: 14 }, () => ({ n: 0 }));
    for (const user of users) user.friends = [...users];
    writer.bag = { users };
    writer.bag.users[0].n = 1;
    assert.equals([paths()[1], changes[1].patches[0].value.bag.users[0].n], ['replace ', 1]);
  });

  it('gives values that are detached from the data', () => {
    writer.bag.list = [1];
    writer.bag.list.push(2);
    changes[0].patches[0].value.push(3);
    assert.equals(
      [changes[0].patches[0].value, unwrap(writer).bag.list],
      [
        [1, 3],
        [1, 2],
      ],
    );
  });

  it('filters by pattern, takes paths from the watched part, and can be stopped', () => {
    const seen = [];
    const note =
      (name) =>
      ({ patches }) =>
        seen.push(`${name} ${patches[0].path}`);
    const stops = [
      watch(writer, 'todos.*.done', note('done')),
      watch(writer, 'todos.1', note('second')),
      watch(writer.range, note('range')),
    ];
    writer.todos[0].text = 'x';
    writer.todos[0].done = true;
    writer.todos.shift();
    writer.range.hi = 3;
    stops.forEach((stop) => stop());
    writer.range.hi = 4;
    assert.equals(seen, ['done /todos/0/done', 'done /todos/0', 'second /todos/0', 'range /hi']);
  });

  it('refuses a pattern that could never match', () => {
    for (const pattern of [
      'tods',
      '/range',
      'todos[0].done',
      'todos.**',
      'todos.*.dne',
      'range.lo.x',
    ]) {
      misdefined(() => watch(writer, pattern, () => {}), `Invalid pattern "${pattern}"`);
    }
    for (const pattern of ['*.lo', 'bag.any.thing', 'chosen.tags.0'])
      assert.isFunction(watch(writer, pattern, () => {}));
  });

  it('keeps notifications in order when a listener writes', () => {
    const late = [];
    watch(writer, 'bag.x', () => writer.bag.y++);
    watch(writer, ({ patches }) => late.push(patches[0].path));
    writer.bag.x++;
    assert.equals(late, ['/bag/x', '/bag/y']);
  });

  it('ends an endless loop with an error, having reported every change', () => {
    const stop = watch(writer, () => (writer.bag.x++, writer.bag.y++));
    refuses(() => writer.bag.x++, /endless loop/, 'LISTENER_LOOP');
    stop();
    writer.bag.z = 0;
    assert.equals(changes.length, writer.bag.x - 1 + (writer.bag.y - 2) + 1);
  });

  it('reports the error of a listener, and goes on', () => {
    const [error, log, next] = [new Error('listener'), sinon.stub(console, 'error'), sinon.spy()];
    watch(writer, () => {
      throw error;
    });
    watch(writer, next);
    writer.bag.x = 2;
    assert.equals([writer.bag.x, next.callCount, log.args], [2, 1, [[error]]]);
  });
});

describe('snapshot', () => {
  beforeEach(start);

  it('is a frozen plain copy that shares what did not change', () => {
    const before = snapshot(writer);
    assert.same(snapshot(writer), before);
    writer.todos[1].done = true;
    const after = snapshot(writer);
    assert.equals([before, structuredClone(after)], [sample(), unwrap(writer)]);
    assert.equals(
      [
        after.range === before.range,
        after.todos[0] === before.todos[0],
        after.todos[1] === before.todos[1],
      ],
      [true, true, false],
    );
    assert.equals([after, after.todos, after.todos[1], unwrap(writer)].map(Object.isFrozen), [
      true,
      true,
      true,
      false,
    ]);
  });

  it('can be written back, or be the start of a writer', () => {
    const before = snapshot(writer);
    Object.assign(writer, before);
    for (const each of [writer, s.write(before)]) {
      each.todos.pop();
      each.range.hi = 9;
    }
    assert.equals([writer.todos.length, writer.range.hi, before], [2, 9, sample()]);
  });

  it('closes Maps, Sets and Dates too', () => {
    writer.bag = { map: new Map(), set: new Set(), when: new Date(0) };
    const { bag } = snapshot(writer);
    for (const change of [() => bag.map.set(1, 1), () => bag.set.add(1), () => bag.when.setTime(1)])
      refuses(change, undefined, 'READ_ONLY');
  });

  it('has the value of a getter', () => {
    assert.equals(
      snapshot(
        schema(object.any).read({
          get list() {
            return [1];
          },
        }),
      ),
      { list: [1] },
    );
  });

  it('of a reader follows the data', () => {
    const reader = s.read(writer);
    const before = snapshot(reader);
    assert.same(snapshot(reader), before);
    writer.bag.x = 9;
    assert.equals([snapshot(reader).bag.x, snapshot(reader).todos === before.todos], [9, true]);
  });
});

describe('applyPatch', () => {
  beforeEach(start);

  it('takes all six operations, as one change that is checked at its end', () => {
    applyPatch(writer, [
      { op: 'test', path: '/range', value: { hi: 2, lo: 1 } },
      { op: 'remove', path: '/range/hi' },
      { op: 'copy', from: '/bag/z', path: '/range/hi' },
      { op: 'add', path: '/todos/-', value: { text: 'd' } },
      { op: 'add', path: '/todos/3/done', value: true },
      { op: 'move', from: '/todos/3', path: '/todos/0' },
      { op: 'replace', path: '/bag', value: {} },
    ]);
    assert.equals(unwrap(writer), {
      range: { lo: 1, hi: 3 },
      todos: [{ text: 'd', done: true }, ...sample().todos],
      bag: {},
    });
    assert.equals(changes.length, 1);
  });

  it('replaces the root', () => {
    const counts = schema(map(string, integer)).write({ a: 1 });
    applyPatch(counts, [{ op: 'replace', path: '', value: { b: 2 } }]);
    assert.equals(unwrap(counts), { b: 2 });
  });

  it('separates two places that were equal but not shared', () => {
    writer.bag = { a: { n: 0 }, b: { n: 5 } };
    transaction(writer.bag, (bag) => {
      bag.a.n = 5;
      bag.b = bag.a;
      bag.a.n = 6;
    });
    applyPatch(writer, changes.at(-1).inverse);
    assert.equals(unwrap(writer).bag, { a: { n: 0 }, b: { n: 5 } });
  });

  it('checks every item after many insertions at the front', () => {
    const list = schema(array(integer)).write([]);
    const add = (value) => ({ op: 'add', path: '/0', value });
    const good = Array.from({ length: 50 }, (_, i) => add(i));
    refuses(() => applyPatch(list, [...good, add('x'), ...good]), undefined, 'INVALID_TYPE', [50]);
  });

  it('undoes a change to a shared object once, and keeps it shared', () => {
    writer.todos[0].tags = ['t'];
    writer.chosen = writer.todos[0];
    writer.chosen.tags.push('u');
    applyPatch(writer, changes.at(-1).inverse);
    assert.same(writer.chosen, writer.todos[0]);
    assert.equals(unwrap(writer).chosen.tags, ['t']);
  });

  for (const [patch, code = 'INVALID_PATCH'] of [
    [null],
    [{ op: 'merge', path: '/bag' }],
    [{ op: 'add', path: 'bag/a', value: 1 }],
    [{ op: 'add', path: '/bag/~2', value: 1 }],
    [{ op: 'add', path: '/bag/a' }],
    [{ op: 'add', path: '/bag/no/a', value: 1 }],
    [{ op: 'add', path: '/todos/9', value: 1 }],
    [{ op: 'add', path: '/todos/01', value: 1 }],
    [{ op: 'replace', path: '/todos/length', value: 0 }],
    [{ op: 'remove', path: '/todos/-' }],
    [{ op: 'remove', path: '' }],
    [{ op: 'replace', path: '', value: [] }],
    [{ op: 'move', from: '/bag', path: '/bag/a' }],
    [{ op: 'copy', path: '/bag/a' }],
    [{ op: 'test', path: '/bag/x', value: 1 }],
    [{ op: 'add', path: '/bag/__proto__/polluted', value: 1 }],
    [{ op: 'add', path: '/bag/constructor/prototype/polluted', value: 1 }],
    [{ op: 'copy', from: '/bag/constructor', path: '/bag/a' }],
    [{ op: 'add', path: '/__proto__', value: {} }, 'ADDITIONAL_PROPERTY'],
    [{ op: 'remove', path: '/range' }, 'MISSING_REQUIRED'],
    [{ op: 'replace', path: '/range/lo', value: 9 }, 'CUSTOM'],
  ]) {
    it(`refuses ${JSON.stringify(patch)} and changes nothing`, () => {
      refuses(
        () => applyPatch(writer, [{ op: 'replace', path: '/bag/x', value: 7 }, patch]),
        undefined,
        code,
      );
      assert.equals(
        [JSON.stringify(writer), changes, {}.polluted],
        [JSON.stringify(sample()), [], undefined],
      );
    });
  }

  it('refuses a patch that multiplies the data', () => {
    const doubling = Array.from({ length: 60 }, (_, i) => ({
      op: 'copy',
      from: '/bag',
      path: `/bag/${i}`,
    }));
    refuses(() => applyPatch(writer, doubling), /copies/, 'INVALID_PATCH');
    assert.equals(unwrap(writer), sample());
  });
});
