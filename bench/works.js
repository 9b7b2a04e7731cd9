// What is measured. `prepare` checks a library's verdicts, and gives the function to time.
import assert from 'node:assert/strict';
import { listWorks } from './list-works.js';
import { parseWorks } from './parse-works.js';
import { stateWorks } from './state-works.js';
import { config, damaged, samples, shapes, table } from './shapes.js';

/** Inputs are rotated through this many, a power of two. */
const INPUTS = 64;

function checkedIs(library, shape, x, count) {
  const is = library.is(shape.define(library.kit, x));
  const inputs = samples(shape, count, x);
  for (const input of inputs) assert.equal(is(input), true);
  for (const damage of shape.damages)
    assert.equal(is(damaged(inputs[0], damage)), false, `${damage}`);
  return { is, inputs };
}

const is = (shape) => (library) => {
  const { is, inputs } = checkedIs(library, shape, '', INPUTS);
  return (i) => is(inputs[i & (INPUTS - 1)]);
};

const isOfFifty = (shape) => (library) => {
  const all = Array.from({ length: 50 }, (_, n) => checkedIs(library, shape, `_${n}`, 8));
  return (i) => {
    const { is, inputs } = all[i % 50];
    return is(inputs[(i / 50) & 7]);
  };
};

const parse = (shape) => (library) => {
  const parse = library.parse(shape.define(library.kit, ''));
  const inputs = samples(shape, INPUTS);
  for (const input of inputs) {
    assert.deepEqual(parse(input), input);
    assert.notEqual(parse(input), input);
  }
  for (const damage of shape.damages) assert.throws(() => parse(damaged(inputs[0], damage)));
  return (i) => parse(inputs[i & (INPUTS - 1)]);
};

function once({ kit, once }) {
  const { order } = shapes;
  const inputs = samples(order, INPUTS);
  assert.equal(once(order.define(kit, ''), inputs[0]), true);
  for (const damage of order.damages)
    assert.equal(once(order.define(kit, ''), damaged(inputs[0], damage)), false);
  return (i) => once(order.define(kit, ''), inputs[i & (INPUTS - 1)]);
}

function failing(library) {
  const { order } = shapes;
  const safeParse = library.safeParse(order.define(library.kit, ''));
  const good = samples(order, INPUTS);
  const inputs = good.map((input) => damaged(input, order.damages[0]));
  assert.equal(safeParse(good[0]).success, true);
  assert.deepEqual(
    safeParse(inputs[0]).error.issues.map((issue) => issue.path),
    [['lines', 50, 'quantity']],
  );
  // The issues are read, since a library may put off making them until then.
  return (i) => safeParse(inputs[i & (INPUTS - 1)]).error.issues;
}

function contract({ kit, contract }) {
  const call = contract(
    [shapes.small.define(kit, ''), kit.number],
    kit.number,
    (user, n) => user.rank + n,
  );
  const inputs = samples(shapes.small, INPUTS);
  assert.equal(call(inputs[1], 3), 2);
  assert.throws(() => call(inputs[1], '3'));
  return (i) => call(inputs[i & (INPUTS - 1)], i);
}

function readPath({ readConfig }) {
  const guard = readConfig(config());
  assert.equal(guard.db.pool.max, 10);
  return () => guard.db.pool.max;
}

function writePath({ writeConfig }) {
  const guard = writeConfig(config());
  guard.db.pool.max = 3;
  assert.equal(guard.db.pool.max, 3);
  return (i) => (guard.db.pool.max = i & 1023);
}

function iterate({ readTable }) {
  const { rows } = readTable(table(10_000));
  const sum = () => {
    let total = 0;
    for (const row of rows) total += row.id;
    return total;
  };
  assert.equal(sum(), 49_995_000);
  return sum;
}

const edit = (pair) => (library) => {
  const { rows } = library.writeTable(table(10_000));
  assert.equal(pair(rows, -1).id, -1);
  assert.equal(rows.length, 10_000);
  return (i) => pair(rows, i);
};

const writeRow = (count, watched) => (library) => {
  const state = library.writeTable(table(count));
  if (watched) library.watch(state, () => {});
  assert.throws(() => (state.rows[0].id = 'x'));
  const step = count / 100;
  return (i) => (state.rows[(i % 100) * step].id = i);
};

const COMPILERS = ['arktype', 'zod', 'typebox', 'sury', 'ajv'];
const STORES = ['vue', 'valtio', 'objectmodel'];
const NAMES = { small: 'nested object', order: 'order of 100 lines', union: '20-branch union' };
const eachShape = (work, names = Object.keys(NAMES)) =>
  names.map((name) => work(NAMES[name], shapes[name]));

/** `warmUp` gives the engine longer to optimise. With a `baseline`, the peer is holdtrue itself at other work. */
export const works = [
  ...eachShape((name, shape) => ({
    name: `is, ${name}`,
    peers: COMPILERS,
    prepare: is(shape),
  })),
  ...eachShape((name, shape) => ({
    name: `is, fifty schemas, ${name}`,
    peers: COMPILERS,
    warmUp: 3000,
    prepare: isOfFifty(shape),
  })),
  ...eachShape(
    (name, shape) => ({ name: `parse, ${name}`, peers: ['zod'], prepare: parse(shape) }),
    ['small', 'order'],
  ),
  ...parseWorks,
  {
    name: 'build and validate once',
    peers: ['valibot', 'typebox', 'typebox-compiled', 'arktype'],
    prepare: once,
  },
  ...eachShape((name, shape) => ({
    name: `is, no code generation, ${name}`,
    peers: ['valibot', 'arktype', 'zod'],
    flags: ['--disallow-code-generation-from-strings'],
    prepare: is(shape),
  })),
  { name: 'read a path of three keys', peers: ['proxy'], prepare: readPath },
  { name: 'write a path of three keys', peers: ['proxy'], prepare: writePath },
  { name: 'for…of over 10,000 rows', peers: ['proxy'], prepare: iterate },
  {
    name: 'push and pop, 10,000 rows',
    peers: STORES,
    prepare: edit((rows, id) => (rows.push({ id, done: false }), rows.pop())),
  },
  {
    name: 'unshift and splice, 10,000 rows',
    peers: STORES,
    prepare: edit((rows, id) => (rows.unshift({ id, done: false }), rows.splice(0, 1)[0])),
  },
  ...stateWorks,
  ...listWorks,
  { name: 'a call through contract', peers: ['zod'], prepare: contract },
  { name: 'safeParse, one bad line', peers: ['zod', 'zod-plain'], prepare: failing },
  ...[false, true].map((watched) => ({
    name: `write one of 100,000 rows${watched ? ', watched' : ''}`,
    peers: ['100 rows'],
    prepare: writeRow(100_000, watched),
    baseline: writeRow(100, watched),
  })),
];
