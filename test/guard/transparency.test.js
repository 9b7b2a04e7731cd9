import strict from 'node:assert/strict';
import { inspect } from 'node:util';
import { expect } from 'chai';
import _ from 'lodash';
import sinon from 'sinon';
import { array, date, integer, mapOf, opt, schema, setOf, string } from 'holdtrue';
import { assert, refute } from '../support/referee.js';

const s = schema({
  name: string,
  rows: array({ id: integer }),
  when: date,
  map: mapOf(string, { n: integer }),
  set: setOf(integer),
  note: opt(string),
});
const sample = (n = 1) => ({
  name: 'a',
  rows: [{ id: 2 }, { id: 1 }],
  when: new Date(1234),
  map: new Map([['k', { n }]]),
  set: new Set([1]),
});

for (const kind of ['read', 'write']) {
  describe(`a guard from ${kind}`, () => {
    for (const use of [
      (v) => inspect(v, { depth: 5 }),
      (v) => inspect([v.rows, v.map, v.set, v.when]),
      (v) => JSON.stringify(v),
      (v) => [Object.keys(v), 'note' in v, 'name' in v, Object.hasOwn(v, 'rows'), `${v} ${v.rows}`],
      (v) => [
        Array.isArray(v.rows),
        v.rows instanceof Array,
        v.map instanceof Map,
        v.constructor === Object,
      ],
      (v) => [+new Date(v.when), v.when > new Date(0), `${v.when}`, v.when.toJSON()],
      (v) =>
        inspect([
          { ...v },
          new Map(v.map),
          new Set(v.set),
          [].concat(v.rows),
          v.rows.toSorted((a, b) => a.id - b.id),
        ]),
      (v) => [
        _.isPlainObject(v),
        _.isEmpty(v),
        _.size(v),
        _.isDate(v.when),
        _.isMap(v.map),
        _.get(v, 'rows[0].id'),
      ],
      (v) =>
        inspect(
          [
            _.cloneDeep(v),
            _.merge({}, v),
            _.sortBy(v.rows, 'id'),
            _.mapValues(v, () => 1),
            _(v).keys().value(),
          ],
          { depth: 5 },
        ),
      async (v) => (await v).name,
    ]) {
      it(`is like plain data in ${String(use).replace(/\s+/g, ' ').slice(0, 70)}`, async () => {
        assert.equals(await use(s[kind](sample())), await use(sample()));
      });
    }

    for (const [name, equal, unequal] of [
      ['node:assert', strict.deepEqual, strict.notDeepEqual],
      ['chai', (a, b) => expect(a).to.deep.equal(b), (a, b) => expect(a).not.to.deep.equal(b)],
      ['referee', assert.equals, refute.equals],
      [
        'lodash',
        (a, b) => assert.isTrue(_.isEqual(a, b)),
        (a, b) => assert.isFalse(_.isEqual(a, b)),
      ],
      [
        'sinon',
        (a, b) => assert.isTrue(calledWith(a, b)),
        (a, b) => assert.isFalse(calledWith(a, b)),
      ],
    ]) {
      it(`compares as plain data in ${name}`, () => {
        const guard = s[kind](sample());
        equal(guard, sample());
        equal(sample(), guard);
        for (const other of [
          sample(2),
          { ...sample(), extra: 1 },
          { other: 1, b: 1, c: 1, d: 1, e: 1 },
        ]) {
          unequal(guard, other);
          unequal(other, guard);
        }
      });
    }

    it('gives an assertion error, not its own, when a comparison fails', () => {
      const guard = s[kind](sample()).rows[0];
      const spy = sinon.spy();
      spy(guard);
      for (const fail of [
        () => strict.deepEqual(guard, {}),
        () => expect(guard).to.deep.equal({}),
        () => assert.equals(guard, {}),
        () => assert.match(guard, { id: 7 }),
        () => assert.match({ id: 7 }, guard),
        () => sinon.assert.calledWith(spy, { id: 7 }),
      ]) {
        assert.exception(fail, { name: /^Assert/ });
      }
    });
  });
}

function calledWith(actual, expected) {
  const spy = sinon.spy();
  spy(actual);
  return spy.calledWith(expected);
}
