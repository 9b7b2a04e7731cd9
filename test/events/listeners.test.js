import { getEventListeners, once } from 'node:events';
import { integer } from 'holdtrue';
import { emitter } from 'holdtrue/events';
import sinon from 'sinon';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const events = { 'user:login': integer, 'user:bio:saved': integer, users: integer, tick: integer };

describe('the listeners of an emitter', () => {
  let bus, log;
  const note =
    (label) =>
    (...args) =>
      void log.push([label, ...args].join(' '));
  beforeEach(() => {
    bus = emitter(events);
    log = [];
  });

  it('are called until the function from on() is', () => {
    const stop = bus.on('tick', note('a'));
    assert.isTrue(bus.emit('tick', 1));
    stop();
    stop();
    assert.isFalse(bus.emit('tick', 2));
    assert.equals(log, ['a 1']);
  });

  it('are called in the order they were added, patterns too, but prepended ones first', () => {
    bus.on('*', note('a'));
    bus.addListener('tick', note('b'));
    bus.prependListener('tick', note('c'));
    bus.prependOnceListener('*', note('d'));
    bus.emit('tick', 1);
    assert.equals(log, ['d tick 1', 'c 1', 'a tick 1', 'b 1']);
  });

  it('of a pattern get every event below its prefix, with the name', () => {
    bus.on('user:*', note('a'));
    for (const name of Object.keys(events)) bus.emit(name, 1);
    assert.equals(log, ['a user:login 1', 'a user:bio:saved 1']);
  });

  it('added with once are called once, even if an earlier listener emits again', () => {
    bus.on('tick', (count) => count < 2 && bus.emit('tick', count + 1));
    bus.once('tick', note('a'));
    bus.emit('tick', 1);
    assert.equals(log, ['a 2']);
    assert.equals(bus.listenerCount('tick'), 1);
  });

  it('of a pattern, added with once, get one event in all', () => {
    bus.once('*', note('a'));
    bus.emit('tick', 1);
    bus.emit('users', 2);
    assert.equals(log, ['a tick 1']);
  });

  it('that are added or removed during an emit count from the next one', () => {
    bus.once('tick', () => {
      bus.removeAllListeners();
      bus.on('tick', note('new'));
    });
    bus.on('tick', note('old'));
    bus.emit('tick', 1);
    bus.emit('tick', 2);
    assert.equals(log, ['old 1', 'new 2']);
  });

  it('are removed one at a time by off, the latest first', () => {
    const [a, b] = [note('a'), note('b')];
    for (const listener of [a, b, a]) bus.once('tick', listener);
    bus.off('tick', a);
    assert.equals(bus.listeners('tick'), [a, b]);
    bus.removeListener('tick', a);
    bus.off('tick', a);
    assert.equals(bus.listeners('tick'), [b]);
  });

  it('are listed under the name or pattern they were added with', () => {
    bus.on('user:*', note('a'));
    bus.on('user:login', note('b'));
    assert.equals(bus.eventNames(), ['user:*', 'user:login']);
    assert.equals([bus.listenerCount('user:login'), bus.listenerCount()], [1, 2]);
    bus.removeAllListeners('user:login');
    assert.equals(bus.eventNames(), ['user:*']);
  });

  it('are removed when their signal aborts, and not added if it has', () => {
    const controller = new AbortController();
    bus.on('tick', note('a'), { signal: controller.signal });
    controller.abort();
    bus.on('tick', note('b'), { signal: controller.signal });
    assert.isFalse(bus.emit('tick', 1));
  });

  it('let go of their signal however they are removed', () => {
    const { signal } = new AbortController();
    const stop = bus.on('tick', note('a'), { signal });
    bus.once('tick', note('b'), { signal });
    bus.on('*', note('c'), { signal });
    stop();
    bus.emit('tick', 1);
    bus.removeAllListeners('*');
    assert.equals(getEventListeners(signal, 'abort'), []);
  });

  it('can be managed by methods that were taken off the emitter', () => {
    const { on, emit } = bus;
    on('tick', note('a'));
    emit('tick', 1);
    assert.equals(log, ['a 1']);
  });

  it('may be added by once() of node:events, where there is an error event', async () => {
    bus = emitter(events, { onError: 'event' });
    const next = once(bus, 'tick');
    bus.emit('tick', 1);
    assert.equals([await next, bus.listenerCount()], [[1], 0]);
  });

  for (const method of ['on', 'once', 'off', 'listeners', 'listenerCount', 'removeAllListeners']) {
    it(`cannot be of an undeclared event or an idle pattern in ${method}()`, () => {
      for (const name of ['tock', 'cart:*', 'us*', 'toString', 5]) {
        refuses(() => bus[method](name, note('a')), `Invalid event ${JSON.stringify(name)}`);
      }
    });
  }

  it('must be functions, with a signal only as an option', () => {
    const problem = (...args) => {
      const { code, message } = thrownBy(() => bus.on('tick', ...args));
      return `${code} ${message}`;
    };
    assert.equals(problem('f'), 'E_EMITTER Invalid listener "f"');
    assert.equals(problem(note('a'), { signal: {} }), 'E_EMITTER Invalid signal {}');
    assert.equals(
      problem(note('a'), AbortSignal.abort()),
      'E_EMITTER Invalid listener options AbortSignal',
    );
    assert.equals(bus.listenerCount(), 0);
  });

  describe('past the limit', () => {
    const add = (count, name = 'tick') => {
      for (let i = 0; i < count; i++) bus.on(name, note(i));
    };
    afterEach(() => sinon.restore());

    it('cause one warning on the console, from the eleventh', () => {
      const warn = sinon.stub(console, 'warn');
      add(10);
      assert.equals(warn.callCount, 0);
      add(5);
      assert.equals(
        warn.args.map(([{ code, message }]) => [code, message]),
        [['E_MAX_LISTENERS', 'Possible leak: 11 listeners for "tick", and maxListeners is 10']],
      );
      assert.equals(bus.listenerCount(), 15);
    });

    it('are counted for each name and pattern, until the limit is set to 0', () => {
      const onWarning = ({ event, count }) => log.push([event, count]);
      bus = emitter(events, { maxListeners: 1, onWarning });
      add(2);
      add(2, '*');
      bus.setMaxListeners(0);
      add(20, 'users');
      assert.equals(log, [
        ['tick', 2],
        ['*', 2],
      ]);
      assert.equals(bus.getMaxListeners(), 0);
    });
  });
});
