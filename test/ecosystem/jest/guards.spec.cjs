// Jest runs this file, with no configuration: see ../jest.test.js.
const { describe, expect, jest: mocks, test } = require('@jest/globals');
const schema = require('holdtrue');

const { array, date, integer, mapOf, setOf, snapshot, string } = schema;

const order = schema({
  customer: { name: string },
  lines: array({ count: integer }),
  stock: mapOf(string, { count: integer }),
  tags: setOf(string),
  placed: date,
});

const data = () => ({
  customer: { name: 'Ada' },
  lines: [{ count: 1 }],
  stock: new Map([['tea', { count: 2 }]]),
  tags: new Set(['gift']),
  placed: new Date(0),
});

const others = {
  customer: { name: 'Bob' },
  lines: [{ count: 9 }],
  stock: new Map([['tea', { count: 9 }]]),
  tags: new Set(['rush']),
  placed: new Date(9),
};

function messageOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return error.message;
  }
  throw new Error('Expected the assertion to fail');
}

test('require gives the CommonJS build', () => {
  expect(require.resolve('holdtrue')).toMatch(/dist.cjs.index\.js$/);
});

describe.each([
  ['a reader', () => order.read(data())],
  ['a writer', () => order.write(data())],
  ['a snapshot', () => snapshot(order.write(data()))],
])('%s', (_, guard) => {
  describe.each(['toEqual', 'toStrictEqual'])('%s', (matcher) => {
    test('finds it equal to its data, on either side', () => {
      expect(guard())[matcher](data());
      expect(data())[matcher](guard());
      expect(guard())[matcher](guard());
    });

    test.each(Object.keys(others))('compares its %s as it does plain data', (key) => {
      const other = { ...data(), [key]: others[key] };
      expect(guard()[key])[matcher](data()[key]);
      expect(guard()[key]).not[matcher](others[key]);
      expect(messageOf(() => expect(guard())[matcher](other))).toBe(
        messageOf(() => expect(data())[matcher](other)),
      );
    });

    test.each([
      ['a key more', { name: 'Ada', age: 36 }],
      ['a key less', {}],
      ['an asymmetric matcher', { name: expect.any(Number) }],
    ])('explains a mismatch with %s as for plain data', (_, other) => {
      expect(messageOf(() => expect(guard().customer)[matcher](other))).toBe(
        messageOf(() => expect(data().customer)[matcher](other)),
      );
    });
  });

  test('toMatchSnapshot prints its data', () => {
    expect(guard()).toMatchSnapshot();
  });

  test('toMatchSnapshot prints its Map, Set and Date on their own', () => {
    const { stock, tags, placed } = guard();
    expect([stock, tags, placed]).toMatchSnapshot();
  });

  test('toMatchSnapshot takes property matchers', () => {
    expect(guard().customer).toMatchSnapshot({ name: expect.any(String) });
  });

  test('partial matchers look inside it', () => {
    expect(guard()).toMatchObject({ lines: [{ count: 1 }], placed: expect.any(Date) });
    expect(guard()).toEqual(expect.objectContaining({ tags: new Set(['gift']) }));
    expect(guard()).toHaveProperty('customer.name', 'Ada');
    expect(guard().lines).toContainEqual({ count: 1 });
    expect(guard().tags).toContain('gift');
  });

  test('a mock knows it as an argument', () => {
    const send = mocks.fn();
    send(guard());
    expect(send).toHaveBeenCalledWith(data());
  });

  test('a promise resolves to it', async () => {
    await expect(Promise.resolve(guard())).resolves.toStrictEqual(data());
  });
});

test('a writer equals its data after a change to each part', () => {
  const writer = order.write(data());
  writer.customer.name = 'Bob';
  writer.lines[0].count = 9;
  writer.stock.get('tea').count = 9;
  writer.tags.add('rush').delete('gift');
  writer.placed.setTime(9);
  expect(writer).toStrictEqual(others);
});

test('toThrow knows the class and the message of a refusal', () => {
  const change = () => order.write(data()).tags.add(1);
  expect(change).toThrow(TypeError);
  expect(change).toThrow('to be string but got 1');
});

// Jest gives a test globals of its own, but what Node's built-ins make comes from outside them.
test('data of another realm is guarded, and equal to itself', () => {
  const foreign = structuredClone(data());
  expect(order.read(foreign)).toStrictEqual(foreign);
  expect(order.write(foreign)).toStrictEqual(foreign);
  expect(() => order.read(foreign).stock.clear()).toThrow('Invalid delete on read-only object');
});
