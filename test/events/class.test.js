import events from 'node:events';
import { array, coerce, integer, string } from 'holdtrue';
import { emitter, emitterClass } from 'holdtrue/events';
import { reactive } from 'vue';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const Base = emitterClass({ 'order:placed': { id: integer } });

class Orders extends Base {
  #last = 0;
  name = 'orders';

  place(id = ++this.#last) {
    return this.emit('order:placed', { id });
  }
}

describe('a class that extends emitterClass', () => {
  it('has each method of an emitter, and shows none as its own key', () => {
    const orders = new Orders();
    for (const name of Object.keys(emitter())) assert.isFunction(orders[name], name);
    assert.equals(Reflect.ownKeys({ ...orders }), ['name']);
    assert.isTrue(orders instanceof Base);
  });

  it('keeps the listeners of each instance apart', () => {
    const [first, second, heard] = [new Orders(), new Orders(), []];
    first.on('order:*', (name, { id }) => heard.push([name, id]));
    assert.equals([first.place(), second.place(), heard], [true, false, [['order:placed', 1]]]);
  });

  it('validates names and payloads', () => {
    const orders = new Orders();
    refuses(() => orders.place('1'), 'Expected property "id" to be integer but got "1"');
    refuses(() => orders.on('placed', () => {}), 'Invalid event "placed"');
  });

  it('starts the stack of an error at the caller', () => {
    const orders = new Orders();
    const topOf = (fn) => thrownBy(fn).stack.split('\n')[1];
    assert.match(
      topOf(() => orders.place('1')),
      /Orders\.place .*class\.test\.js/,
    );
    assert.match(
      topOf(() => orders.on('placed', () => {})),
      /class\.test\.js/,
    );
  });

  it('can override a method and call super', () => {
    const log = [];
    class Logged extends Orders {
      emit(name, payload) {
        log.push(name);
        return super.emit(name, payload);
      }
    }
    const orders = new Logged();
    orders.on('order:placed', ({ id }) => log.push(id));
    orders.place();
    assert.equals(log, ['order:placed', 1]);
  });

  it('applies the options of the class', async () => {
    const options = { parse: true, readonly: true, onError: 'event' };
    const cart = new (emitterClass({ count: coerce(integer), items: array(string) }, options))();
    const errors = [];
    cart.on('error', ({ message }) => errors.push(message));
    cart.on('count', (count) => count + 1);
    cart.on('items', (items) => items.pop());
    cart.emit('items', ['a']);
    assert.equals([await cart.emitAsync('count', '1'), errors.length], [[2], 1]);
  });

  it('lets an instance replace how errors and warnings are handled', () => {
    const errors = [];
    const orders = new Orders({ onError: (_, name) => errors.push(name), maxListeners: 2 });
    orders.on('order:placed', () => JSON.parse('{'));
    orders.place();
    assert.equals(errors, ['order:placed']);
    assert.equals([orders.getMaxListeners(), new Orders().getMaxListeners()], [2, 10]);
  });

  it("works with Node's events.once, also through a Proxy", async () => {
    const clock = reactive(new (emitterClass({ tick: integer }))());
    const next = events.once(clock, 'tick');
    clock.emit('tick', 1);
    assert.equals([await next, clock.listenerCount()], [[1], 0]);
  });

  for (const [misuse, message] of [
    [() => emitterClass({}, { maxListeners: -1 }), 'Invalid maxListeners -1'],
    [() => new Orders({ readonly: true }), 'Invalid option of an instance "readonly"'],
    [() => new Orders({ onError: 'event' }), 'Invalid onError of an instance "event"'],
    [
      () => new Orders().emit.call(undefined, 'order:placed'),
      'Invalid emitter as "this": undefined',
    ],
  ]) {
    it(`throws ${message}`, () => {
      const error = thrownBy(misuse);
      assert.equals([error.code, error.message], ['E_EMITTER', message]);
    });
  }
});
