import { transaction, unwrap, walk } from 'holdtrue';
import { fromLIVR } from 'holdtrue/livr';
import { refuses } from '../support/expect.js';
import { livr } from './support.js';
import { assert } from '../support/referee.js';

const refusesWith = (fn, code, path) => refuses(fn, undefined, code, path);

describe('guards on LIVR rules', () => {
  const order = livr({
    id: ['required', 'positive_integer'],
    note: 'trim',
    items: ['not_empty_list', { list_of_objects: { count: ['required', { min_number: 1 }] } }],
  });
  const sample = () => ({ id: 1, items: [{ count: 2 }] });

  it('a reader refuses changes and misspelt keys', () => {
    const reader = order.read(sample());
    refusesWith(() => (reader.items[0].count = 3), 'READ_ONLY');
    refusesWith(() => reader.items[0].cuont, 'ADDITIONAL_PROPERTY', ['items', 0, 'cuont']);
  });

  it('a writer takes only what parse could give', () => {
    const writer = order.write(sample());
    refusesWith(() => (writer.items[0].count = 0), 'TOO_LOW', ['items', 0, 'count']);
    refusesWith(() => (writer.id = '2'), 'FORMAT_ERROR', ['id']);
    refusesWith(() => (writer.note = ' a'), 'FORMAT_ERROR', ['note']);
    refusesWith(() => delete writer.id, 'MISSING_REQUIRED', ['id']);
    refusesWith(() => writer.items.push({ count: 1, extra: 1 }), 'ADDITIONAL_PROPERTY');
    refusesWith(() => writer.items.pop(), 'CANNOT_BE_EMPTY', ['items']);
    assert.equals(unwrap(writer), sample());
  });

  it('a parsing writer converts what is assigned', () => {
    const writer = order.write({ id: '1', junk: 1 }, { parse: true });
    writer.note = ' a ';
    writer.items = [{ count: '2', junk: 1 }];
    writer.items.push({ count: '3' });
    assert.equals(order.verify(writer), { id: 1, note: 'a', items: [{ count: 2 }, { count: 3 }] });
  });

  it('a parsing writer trims under the option trim', () => {
    const s = livr({ tags: { list_of: 'required' } }, { trim: true });
    const writer = s.write({ tags: [' a'] }, { parse: true });
    writer.tags.push('b ');
    assert.equals(unwrap(writer), { tags: ['a', 'b'] });
  });

  it('a list may be empty within a transaction', () => {
    const writer = order.write(sample(), { parse: true });
    transaction(writer, () => {
      writer.items = [];
      writer.items.push({ count: 5 });
    });
    assert.equals(unwrap(writer).items, [{ count: 5 }]);
  });

  it('walk finds the fields', () => {
    const paths = [];
    walk(order, (_, { path, optional }) => void paths.push([path.join('.'), optional]));
    // prettier-ignore
    assert.equals(paths, [['', false], ['id', false], ['note', true], ['items', false], ['items.*', false], ['items.*.count', false]]);
    assert.equals(Object.keys(fromLIVR({ a: 'required' }).properties), ['a']);
  });

  describe('with equal_to_field', () => {
    const account = livr({
      password: 'required',
      again: ['required', { equal_to_field: 'password' }],
    });

    it('a write to either field must keep them equal', () => {
      const writer = account.write({ password: 'a', again: 'a' });
      refusesWith(() => (writer.again = 'b'), 'FIELDS_NOT_EQUAL', ['again']);
      refusesWith(() => (writer.password = 'b'), 'FIELDS_NOT_EQUAL', ['again']);
    });

    for (const parse of [false, true]) {
      it(`a transaction changes both, with parse: ${parse}`, () => {
        const writer = account.write({ password: 'a', again: 'a' }, { parse });
        transaction(writer, () => Object.assign(writer, { again: 'b', password: 'b' }));
        refusesWith(() => transaction(writer, () => (writer.password = 'c')), 'FIELDS_NOT_EQUAL');
        assert.equals(unwrap(writer), { password: 'b', again: 'b' });
      });
    }

    it('the rule waits until the object is complete', () => {
      const writer = account.write({ again: 'a' });
      writer.again = 'b';
      refusesWith(() => (writer.password = 'a'), 'FIELDS_NOT_EQUAL');
      writer.password = 'b';
      refusesWith(() => account.write({ password: 'a', again: 'b' }), 'FIELDS_NOT_EQUAL');
    });
  });

  describe('with custom rules', () => {
    const rules = {
      even: () => (value) => (value % 2 ? 'ODD' : undefined),
      required_if: (other) => (value, fields) => (fields[other] && !value ? 'REQUIRED' : undefined),
      ordered: () => (range) => (range && !(range.lo <= range.hi) ? 'DISORDER' : undefined),
    };
    const range = { nested_object: { lo: 'required', hi: 'required' } };
    const s = livr(
      { firm: 'required', vat: { required_if: 'firm' }, n: 'even', range: [range, 'ordered'] },
      { rules },
    );

    it('one that reads another field holds when that field is written', () => {
      const writer = s.write({ firm: false });
      refusesWith(() => (writer.firm = true), 'MISSING_REQUIRED', ['vat']);
      writer.vat = 'X';
      writer.firm = true;
      refusesWith(() => delete writer.vat, 'MISSING_REQUIRED', ['vat']);
    });

    it('one that reads only its value holds in partial data too', () => {
      const writer = s.write({ firm: true });
      refusesWith(() => (writer.n = 1), 'ODD', ['n']);
      writer.n = 2;
      refusesWith(() => s.verify(writer), 'MISSING_REQUIRED', ['vat']);
    });

    it('one on an object waits until that is complete, and then holds for changes inside', () => {
      const writer = s.write({ firm: false, range: {} });
      writer.range.lo = 5;
      refusesWith(() => (writer.range.hi = 4), 'DISORDER', ['range']);
      writer.range.hi = 6;
      refusesWith(() => (writer.range.lo = 7), 'DISORDER', ['range']);
      transaction(writer, () => Object.assign(writer.range, { lo: 7, hi: 8 }));
      assert.equals(s.verify(writer).range, { lo: 7, hi: 8 });
    });
  });

  describe('with variable_object', () => {
    const variants = {
      circle: { kind: 'required', radius: ['required', 'integer'] },
      square: { kind: 'required', side: ['required', 'integer'] },
    };
    const s = livr({ shape: { variable_object: ['kind', variants] } });

    it('the selector changes only together with the rest', () => {
      const { shape } = s.write({ shape: { kind: 'circle', radius: 1 } });
      refusesWith(() => (shape.kind = 'square'), 'MISSING_REQUIRED', ['shape', 'side']);
      refusesWith(() => (shape.kind = 'oval'), 'FORMAT_ERROR', ['shape']);
      transaction(shape, () => {
        delete shape.radius;
        Object.assign(shape, { side: 2, kind: 'square' });
      });
      assert.equals(shape.side, 2);
      refusesWith(() => (shape.radius = 1), 'ADDITIONAL_PROPERTY');
    });

    it('the selector may come last', () => {
      const writer = s.write({ shape: {} });
      refusesWith(() => (writer.shape.side = 'x'));
      writer.shape.side = 2;
      refusesWith(() => (writer.shape.kind = 'circle'), 'ADDITIONAL_PROPERTY', ['shape', 'side']);
      writer.shape.kind = 'square';
      assert.equals(s.verify(writer), { shape: { side: 2, kind: 'square' } });
    });
  });
});
