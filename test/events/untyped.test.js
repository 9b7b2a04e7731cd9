import { emitter } from 'holdtrue/events';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('an emitter without validators', () => {
  it('takes any name and hands on the payload itself', async () => {
    const bus = emitter();
    const payload = {};
    assert.isFalse(bus.emit('__proto__', payload));
    bus.once('__proto__', (heard) => heard === payload);
    assert.equals(await bus.emitAsync('__proto__', payload), [true]);
    assert.equals(bus.eventNames(), []);
  });

  it('calls the listeners of names and patterns in their order', async () => {
    const bus = emitter();
    bus.on('a:*', (name) => `a:* ${name}`);
    bus.on('a:b:c', (payload) => payload);
    const stop = bus.on('*', () => '*');
    bus.prependListener('a:b:*', () => 'first');
    bus.on('ab:*', () => 'never');
    assert.equals(await bus.emitParallel('a:b:c', 1), ['first', 'a:* a:b:c', 1, '*']);
    stop();
    assert.equals(await bus.emitParallel('a:z'), ['a:* a:z']);
    assert.equals(await bus.emitParallel('a'), []);
  });

  it('takes options', () => {
    const bus = emitter(undefined, { readonly: true, onError: 'event' });
    const errors = [];
    bus.on('error', (error) => errors.push(error));
    bus.on('order', (order) => order.items.push(1));
    bus.emit('order', { items: [] });
    refuses(() => {
      throw errors[0];
    }, 'Invalid assignment on read-only object');
  });

  it('refuses what is neither a name nor a pattern', () => {
    const bus = emitter();
    for (const [use, name] of [
      [() => bus.emit('a:*'), '"a:*"'],
      [() => bus.emit(1), '1'],
      [() => bus.on('a*', () => {}), '"a*"'],
      [() => bus.on(undefined, () => {}), 'undefined'],
    ]) {
      const { code, message } = thrownBy(use);
      assert.equals([code, message], ['E_EMITTER', `Invalid event name ${name}`]);
    }
  });
});
