import { schema, transaction, unwrap } from 'holdtrue';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const load = (document) => schema(fromJSONSchema(document));
const [text, whole] = [{ type: 'string' }, { type: 'integer' }];
const kind = (name) => ({ properties: { kind: { const: name } } });

describe('guards on a JSON Schema', () => {
  it('throw for an undeclared key only where the object is closed', () => {
    const document = { type: 'object', properties: { name: text } };
    assert.isUndefined(load(document).read({}).nmae);
    const reader = load({ ...document, additionalProperties: false }).read({});
    refuses(() => reader.nmae, 'Invalid property "nmae"');
  });

  it('let a write move the value to a branch that has no structure', () => {
    const writer = load({
      anyOf: [{ properties: { a: text } }, { not: { required: ['b'] } }],
    }).write({ a: '' });
    writer.a = 1;
    refuses(() => (writer.b = 1), undefined, 'NOT_ALLOWED');
    assert.equals(unwrap(writer), { a: 1 });
  });

  it('refuse a write after which two branches of oneOf match', () => {
    const writer = load({ oneOf: [{ required: ['a'] }, { required: ['b'] }] }).write({ a: 1 });
    refuses(() => (writer.b = 1), undefined, 'NOT_ALLOWED', []);
    transaction(writer, () => {
      writer.b = 1;
      delete writer.a;
    });
    assert.equals(unwrap(writer), { b: 1 });
  });

  it('check all of the branch that a write brings into force', () => {
    const then = { properties: { list: { items: text } } };
    const writer = load({ if: kind('text'), then }).write({ kind: 'any', list: [1] });
    refuses(() => (writer.kind = 'text'), undefined, 'INVALID_TYPE', ['list', 0]);
    writer.list[0] = 'a';
    writer.kind = 'text';
    refuses(() => writer.list.push(1), undefined, 'INVALID_TYPE', ['list', 1]);
  });

  it('keep an array containing what it must', () => {
    const writer = load({ contains: { required: ['admin'] } }).write([{ admin: true }]);
    refuses(() => delete writer[0].admin, undefined, 'NO_MATCH', []);
  });

  it('treat an array as one under a schema that speaks only of objects', () => {
    const writer = load({ properties: { a: text } }).write([1]);
    writer.push(2);
    refuses(() => (writer.length = -1), undefined, 'UNSUPPORTED_CHANGE');
  });

  it('let oneOf wait until the key that decides it is there', () => {
    const s = load({ type: 'object', required: ['kind'], oneOf: [kind('a'), kind('b')] });
    const writer = s.write();
    refuses(() => s.verify(writer), 'Missing property "kind"');
    refuses(() => (writer.kind = 'c'), undefined, 'NO_MATCH');
    writer.kind = 'b';
    assert.equals(s.verify(writer), { kind: 'b' });
  });

  it('let incomplete data take the keys of a condition in any order', () => {
    const condition = { if: { ...kind('a'), required: ['kind'] }, then: { required: ['size'] } };
    const s = load({ type: 'object', required: ['kind'], allOf: [condition] });
    const writer = s.write();
    writer.kind = 'a';
    refuses(() => s.verify(writer), 'Missing property "size"');
    writer.size = 1;
    refuses(() => delete writer.size, 'Invalid delete on non-optional property "size"');
  });

  it('look at the written row alone, below a union and a condition too', () => {
    const rows = {
      type: 'array',
      items: { properties: { id: whole }, patternProperties: { x: text } },
    };
    const table = { type: 'object', if: kind('a'), then: { properties: { rows } } };
    const looks = new Set();
    const spy = (id) =>
      new Proxy({ id }, { get: (row, key) => (looks.add(id), Reflect.get(row, key)) });
    const writer = load({ oneOf: [table, text] }).write({ kind: 'a', rows: [0, 1, 2].map(spy) });
    writer.rows[1].id = 5;
    looks.clear();
    writer.rows[1].id = 6;
    assert.equals([...looks], [1]);
  });

  it('keep a large object within minProperties and maxProperties', () => {
    const data = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`k${i}`, i]));
    const writer = load({ type: 'object', minProperties: 40, maxProperties: 41 }).write(data);
    writer.last = 1;
    writer.last = 2;
    assert.exception(() => (writer.extra = 1), { code: 'E_SCHEMA', message: /size .*<= 41/ });
    delete writer.k0;
    delete writer.k0;
    assert.exception(() => delete writer.k1, { code: 'E_SCHEMA', message: /size >= 40/ });
    writer.extra = 1;
    assert.equals(Object.keys(data).slice(-2), ['last', 'extra']);
    assert.equals(Object.keys(data).length, 41);
  });

  it('do not list the keys of a large object to count them', () => {
    let listings = 0;
    const data = new Proxy({}, { ownKeys: (object) => (listings++, Reflect.ownKeys(object)) });
    const writer = load({ additionalProperties: whole, maxProperties: 1000 }).write(data);
    for (let i = 0; i < 100; i++) writer[`k${i}`] = i;
    listings = 0;
    for (let i = 100; i < 1000; i++) writer[`k${i}`] = i;
    assert.equals(listings, 0);
  });

  it('keep uniqueItems at a cost that is linear in the pushes', () => {
    let looks = 0;
    const spy = (id) => new Proxy({ id }, { get: (row, key) => (looks++, Reflect.get(row, key)) });
    const writer = load({ oneOf: [text, { type: 'array', uniqueItems: true }] }).write([]);
    for (let id = 0; id < 10_000; id++) writer.push(spy(id));
    assert.less(looks, 50 * 10_000);
    assert.exception(() => writer.push({ id: 7 }), { code: 'E_SCHEMA', message: /unique/ });
    assert.equals(writer.length, 10_000);
  });
});
