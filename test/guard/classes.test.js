import {
  applyPatch,
  array,
  computed,
  instance,
  integer,
  object,
  schema,
  unknown,
  unwrap,
  watch,
} from 'holdtrue';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

class Cart {
  #vat = 2;
  items = [{ q: 2 }, { q: 1 }];

  get first() {
    return this.items[0];
  }
  get some() {
    return this.items.filter(({ q }) => q > 1);
  }
  get sorted() {
    return this.items.sort((a, b) => a.q - b.q);
  }
  get taxed() {
    return this.items.length * this.#vat;
  }
  get privatelySorted() {
    return this.#vat && this.items.sort((a, b) => a.q - b.q);
  }
}

const cart = schema(object({ items: array({ q: integer.min(0) }) }));

describe('the getter of a class', () => {
  it('gives no place in the data', () => {
    const w = cart.write(new Cart());
    const changes = [];
    watch(w, (change) => changes.push(change));
    assert.same(w.first, w.items[0]);
    w.some[0].q = 5;
    assert.equals(changes[0].patches, [{ op: 'replace', path: '/items/0/q', value: 5 }]);
    applyPatch(w, changes[0].inverse);
    assert.equals(w.first.q, 2);
  });

  it('is no way round a guard', () => {
    const r = cart.read(new Cart());
    refuses(() => r.sorted, undefined, 'READ_ONLY');
    refuses(() => r.privatelySorted, undefined, 'READ_ONLY');
    refuses(() => (r.some[0].q = 5), undefined, 'READ_ONLY');
    assert.equals(unwrap(r).items, [{ q: 2 }, { q: 1 }]);
    refuses(() => (cart.write(new Cart()).some[0].q = -1), undefined, 'NUMBER_TOO_SMALL');
  });

  it('may use private fields', () =>
    assert.equals([cart.read(new Cart()).taxed, cart.write(new Cart()).taxed], [4, 4]));
});

describe('an instance that cannot be seen into', () => {
  class Id {
    #value;
    constructor(value) {
      this.#value = value;
    }
    valueOf() {
      return this.#value;
    }
  }

  it('is equal only to itself', () => {
    const [a, b] = [new Id(1), new Id(2)];
    assert.equals(
      [
        [a, b],
        [a, a],
      ].map((list) => array(unknown).unique()(list)),
      [true, false],
    );
    const w = schema({ n: integer, id: computed(instance(Id), ({ n }) => new Id(n)) }).write(
      { n: 1 },
      { parse: true },
    );
    w.n = 2;
    assert.equals(+w.id, 2);
  });
});
