import * as h from 'holdtrue';
import { email } from 'holdtrue/formats';
import { assert } from '../support/referee.js';

const { array, integer, schema, secret, string } = h;
const detailsOf = (spec, value, options) =>
  schema(spec, { details: true })
    .check(value, options)
    .map((issue) => issue.details);

describe('the details of an issue', () => {
  const epoch = new Date(0);
  for (const [spec, value, bound] of [
    [integer.min(18), 7, { min: 18 }],
    [h.number.below(1), 1, { below: 1 }],
    [h.number.multipleOf(2), 1, { multipleOf: 2 }],
    [h.bigint.max(1n), 2n, { max: 1n }],
    [string.length.min(2), 'a', { min: 2 }],
    [string.regexp(/^\d$/), 'a', { pattern: '^\\d$' }],
    [string.startsWith('b'), 'a', { startsWith: 'b' }],
    [email, 'a', { format: 'email' }],
    [h.literal('a', 1), 'b', { allowed: ['a', 1] }],
    [h.opt(h.enumOf({ A: 'a' })), 'b', { allowed: ['a'] }],
    [h.date.max(epoch), new Date(1), { max: epoch }],
    [array(integer).length.max(0), [1], { max: 0 }],
    [array(integer).unique(), [1, 1], { unique: true }],
    [h.setOf(integer).size.min(1), new Set(), { min: 1 }],
    [h.tuple([integer]), [], { min: 1 }],
    [h.meta(string, { label: 'Name' }), 1, { label: 'Name' }],
  ]) {
    it(`name the value and the bound of ${spec}`, () =>
      assert.equals(detailsOf(spec, value), [{ value, ...bound }]));
  }

  it('are there only when asked for, also on a write', () => {
    const s = schema({ n: integer.min(0) });
    assert.isFalse('details' in s.check({ n: -1 })[0]);
    const w = s.create({ n: 0 }, { details: true });
    assert.exception(
      () => (w.n = -1),
      ({ issues }) => issues[0].details.min === 0,
    );
  });

  it('hold no secret, wherever it is in the value', () => {
    const login = { user: string, password: secret(string.length.min(9)) };
    const data = { user: 'ada', password: 'hunter2hunter2' };
    const guard = schema(login).read(data);
    const found = [
      detailsOf(login, { ...data, password: 'hunter2' }),
      detailsOf(
        h.refine(login, () => false),
        data,
      ),
      detailsOf(array(login).length.max(0), [data]),
      detailsOf({ login: array(login) }, { login: data }),
      detailsOf(
        h.refine(login, () => false, { path: ['user'] }),
        data,
      ),
      detailsOf(
        h.refine(login, () => false, { path: ['password'] }),
        data,
      ),
      detailsOf(secret({ pin: integer }), { pin: 'hunter2' }),
      detailsOf(h.one(login, integer), { ...data, user: 1 }),
      detailsOf(string, { within: [guard] }),
      detailsOf(string, h.snapshot(guard)),
      detailsOf(integer, 'hunter2', { redact: true }),
      detailsOf(secret(h.literal('hunter2')), 'a'),
    ];
    assert.equals(
      found.filter((each) => !each.length || JSON.stringify(each).includes('hunter2')),
      [],
    );
  });
});

describe('the value in the details of a refused change', () => {
  it('is the one that was refused, and gives no way into the data', () => {
    const list = schema({ a: array(integer).length.max(1) }, { details: true });
    const writer = list.create({ a: [1] });
    let value;
    try {
      writer.a.push(2);
    } catch (error) {
      value = error.issues[0].details.value;
    }
    assert.equals(value, [1, 2]);
    value.push('bad');
    assert.equals(h.plain(writer), { a: [1] });
  });
});
