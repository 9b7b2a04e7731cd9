// The data that is validated, and its schemas, written once in terms of a library's `kit`.
// `x` is added to the keys, to make schemas that have nothing in common.

const fresh = (value) => JSON.parse(JSON.stringify(value));
const UNITS = ['piece', 'box', 'pallet'];

const small = {
  define: (k, x) =>
    k.object({
      [`id${x}`]: k.number,
      score: k.number,
      name: k.string,
      bio: k.string,
      active: k.boolean,
      rank: k.number,
      address: k.object({ [`city${x}`]: k.string, zip: k.number, verified: k.boolean }),
    }),
  sample: (i, x) => ({
    [`id${x}`]: i,
    score: i + 0.5,
    name: `name ${i}`,
    bio: 'text '.repeat(20 + i),
    active: i % 2 === 0,
    rank: -i,
    address: { [`city${x}`]: `city ${i}`, zip: 1000 + i, verified: i % 3 === 0 },
  }),
  damages: [
    (v) => (v.name = 1),
    (v) => delete v.rank,
    (v) => (v.extra = 1),
    (v) => (v.address.extra = 1),
  ],
};

const order = {
  define: (k, x) =>
    k.object({
      [`id${x}`]: k.text(1, 40),
      customer: k.object({ name: k.text(1, 80), vip: k.boolean }),
      lines: k.array(
        k.object({
          [`sku${x}`]: k.pattern(/^[A-Z]{3}-\d{4}$/),
          quantity: k.integer(1, 1000),
          price: k.atLeast(0),
          unit: k.oneOf(UNITS),
          note: k.optional(k.text(0, 200)),
        }),
      ),
    }),
  sample: (i, x) => ({
    [`id${x}`]: `order-${i}`,
    customer: { name: `customer ${i}`, vip: i % 2 === 0 },
    lines: Array.from({ length: 100 }, (_, n) => ({
      [`sku${x}`]: `ABC-${1000 + ((n * 7 + i) % 9000)}`,
      quantity: 1 + ((n + i) % 50),
      price: n * 1.25 + 0.1,
      unit: UNITS[(n + i) % 3],
      ...(n % 4 === 0 && { note: `note ${n}` }),
    })),
  }),
  damages: [
    (v) => (v.lines[50].quantity = 0),
    (v) => (v.lines[99].quantity = 1.5),
    (v) => (v.lines[1].price = -1),
    (v) => (v.lines[2].unit = 'crate'),
    (v) => (v.lines[3].note = 1),
    (v) => (v.lines[4].extra = 1),
    (v) => (v.lines[5][Object.keys(v.lines[5])[0]] = 'abc'),
  ],
};

const union = {
  define: (k, x) =>
    k.union(
      'type',
      Array.from({ length: 20 }, (_, n) =>
        k.object({ type: k.literal(`event${n}`), at: k.number, [`field${n}${x}`]: k.string }),
      ),
    ),
  sample: (i, x) => ({
    type: `event${(i * 7) % 20}`,
    at: i,
    [`field${(i * 7) % 20}${x}`]: `text ${i}`,
  }),
  damages: [(v) => (v.type = 'other'), (v) => (v.at = ''), (v) => (v.extra = 1)],
};

export const shapes = { small, order, union };

/** Valid inputs, as `JSON.parse` makes them. */
export const samples = (shape, count, x = '') =>
  Array.from({ length: count }, (_, i) => fresh(shape.sample(i, x)));

export function damaged(value, damage) {
  const copy = fresh(value);
  damage(copy);
  return fresh(copy);
}

export const config = () =>
  fresh({ name: 'app', db: { host: 'localhost', pool: { min: 1, max: 10 } } });
export const table = (count) =>
  fresh({ rows: Array.from({ length: count }, (_, id) => ({ id, done: false })) });

export const card = (id) => ({
  id,
  text: `card ${id}`,
  done: false,
  tags: ['a', 'b'],
  owner: { name: `owner ${id % 10}`, score: 0 },
});
export const board = (count) =>
  fresh({ title: 'board', cards: Array.from({ length: count }, (_, id) => card(id)) });

export const messagesOf = ({ issues }) => issues.map(({ message }) => message);
