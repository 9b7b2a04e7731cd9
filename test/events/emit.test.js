import { setImmediate as turn } from 'node:timers/promises';
import { array, coerce, convert, instance, integer, isReader, string, unknown } from 'holdtrue';
import { emitter } from 'holdtrue/events';
import { misdefined, refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const events = { login: { id: integer, roles: array(string) }, tick: integer };
const rejection = (promise) =>
  promise.then(
    () => assert.fail('Expected a rejection'),
    (error) => error,
  );

describe('emitter', () => {
  it('refuses what is not a validator as object() does', () => {
    misdefined(() => emitter({ tick: Number }), 'Invalid validator "Number" at "tick": use number');
  });

  for (const [args, message] of [
    [[null], 'Invalid table of events null'],
    [[{ 'user:*': integer }], 'Invalid event name "user:*"'],
    [[events, null], 'Invalid options null'],
    [[events, { onError: 'ignore' }], 'Invalid onError "ignore"'],
    [[events, { maxListeners: -1 }], 'Invalid maxListeners -1'],
    [[events, { onWarning: true }], 'Invalid onWarning true'],
  ]) {
    it(`throws: ${message}`, () => {
      const error = thrownBy(() => emitter(...args));
      assert.equals([error.code, error.message], ['E_EMITTER', message]);
    });
  }
});

describe('emitting', () => {
  let heard;
  function listening(table, options) {
    const bus = emitter(table, options);
    heard = [];
    bus.on('*', (_, payload) => void heard.push(payload));
    return bus;
  }

  it('hands listeners the payload itself', () => {
    const payload = { id: 1, roles: [] };
    listening(events).emit('login', payload);
    assert.same(heard[0], payload);
  });

  it('throws for a bad payload before any listener runs, whatever onError says', () => {
    const bus = listening(events, { onError: 'silent' });
    const error = refuses(
      () => bus.emit('login', { id: 1, roles: [2] }),
      'Expected property "roles[0]" to be string but got 2',
    );
    assert.equals([error.event, heard], ['login', []]);
  });

  it('validates also when nobody listens', () => {
    refuses(() => emitter(events).emit('tick'), 'Expected integer but got undefined');
  });

  it('throws a ReferenceError for an undeclared event, with a suggestion', () => {
    const bus = listening(events);
    const { name, issues } = refuses(() => bus.emit('logni', {}), 'Invalid event "logni"');
    assert.equals([name, issues[0].suggestion], ['ReferenceError', 'login']);
    refuses(() => bus.emit('*', 1), 'Invalid event "*"');
    assert.equals(heard, []);
  });

  it('applies error_code to both', () => {
    const bus = emitter(events, { error_code: 'E_EVENT' });
    for (const name of ['tick', 'tock'])
      assert.equals(thrownBy(() => bus.emit(name)).code, 'E_EVENT');
  });

  it('hands out a reader under readonly, and primitives as they are', () => {
    const bus = listening(events, { readonly: true });
    bus.emit('login', { id: 1, roles: [] });
    bus.emit('tick', 2);
    refuses(() => heard[0].roles.push('admin'), 'Invalid assignment on read-only object');
    assert.equals(heard[1], 2);
  });

  it('converts under parse', () => {
    listening({ page: coerce(integer) }, { parse: true }).emit('page', '2');
    assert.equals(heard, [2]);
  });

  for (const method of ['emitAsync', 'emitParallel']) {
    describe(`with ${method}`, () => {
      it('rejects a bad payload or an undeclared event before any listener runs', async () => {
        const bus = listening(events);
        assert.equals((await rejection(bus[method]('tick', 'x'))).event, 'tick');
        assert.equals((await rejection(bus[method]('tock'))).message, 'Invalid event "tock"');
        assert.equals(heard, []);
      });

      it('gives the results in the order of the listeners', async () => {
        const bus = emitter(events);
        assert.equals(await bus[method]('tick', 1), []);
        bus.on('tick', (count) => turn(count + 1));
        bus.on('*', (name) => name);
        assert.equals(await bus[method]('tick', 1), [2, 'tick']);
      });

      it('waits for conversions under parse', async () => {
        const user = convert(integer, async (id) => ({ id }), { id: integer });
        const bus = listening({ user }, { parse: true, readonly: true });
        await bus[method]('user', 7);
        assert.equals([heard[0].id, isReader(heard[0])], [7, true]);
        assert.equals((await rejection(bus[method]('user', 'x'))).event, 'user');
      });

      it('does not await a payload that is a promise', async () => {
        const payload = new Promise(() => {});
        await listening({ job: unknown }, { parse: true })[method]('job', payload);
        assert.same(heard[0], payload);
      });

      it('calls a once listener once, though two emits overlap', async () => {
        const bus = emitter(events);
        bus.on('tick', () => turn('slow'));
        bus.once('tick', (count) => count);
        const results = await Promise.all([bus[method]('tick', 1), bus[method]('tick', 2)]);
        assert.equals(results, [['slow', 1], ['slow']]);
      });
    });
  }

  for (const [method, expected] of [
    ['emitAsync', ['start a', 'end a', 'start b', 'end b']],
    ['emitParallel', ['start a', 'start b', 'end a', 'end b']],
  ]) {
    it(`with ${method} runs listeners as ${expected.join(', ')}`, async () => {
      const bus = emitter(events);
      const log = [];
      for (const label of 'ab') {
        bus.on('tick', async () => {
          log.push(`start ${label}`);
          log.push(await turn(`end ${label}`));
        });
      }
      await bus[method]('tick', 1);
      assert.equals(log, expected);
    });
  }
});

describe('a listener that throws', () => {
  const failure = new Error('failed');
  const fail = () => {
    throw failure;
  };
  let log;
  function failing(onError, table = events, listener = fail) {
    const bus = emitter(table, { onError });
    log = [];
    bus.on('tick', listener);
    bus.on('tick', () => (log.push('next'), 'result'));
    return bus;
  }

  it('ends emit and emitAsync by default', async () => {
    const bus = failing();
    assert.same(
      thrownBy(() => bus.emit('tick', 1)),
      failure,
    );
    assert.same(await rejection(bus.emitAsync('tick', 1)), failure);
    assert.equals(log, []);
  });

  it('rejects emitParallel by default, which still calls the others', async () => {
    assert.same(await rejection(failing().emitParallel('tick', 1)), failure);
    assert.equals(log, ['next']);
  });

  it('has the result undefined under "silent"', async () => {
    const bus = failing('silent');
    assert.isTrue(bus.emit('tick', 1));
    assert.equals(await bus.emitAsync('tick', 1), [undefined, 'result']);
    assert.equals(await bus.emitParallel('tick', 1), [undefined, 'result']);
  });

  it('goes to a handler, with the name of the event', () => {
    failing((error, name) => log.push(error, name)).emit('tick', 1);
    assert.equals(log, [failure, 'tick', 'next']);
  });

  it('goes to a handler also if it rejects after emit has returned', async () => {
    failing(
      (error) => log.push(error),
      events,
      async () => fail(),
    ).emit('tick', 1);
    await turn();
    assert.equals(log, ['next', failure]);
  });

  describe('under "event"', () => {
    it('becomes an error event', () => {
      const bus = failing('event');
      bus.on('error', (error) => log.push(error));
      bus.emit('tick', 1);
      assert.equals(log, [failure, 'next']);
    });

    it('is thrown if only a pattern listens for that', () => {
      const bus = failing('event');
      bus.on('*', () => {});
      assert.same(
        thrownBy(() => bus.emit('tick', 1)),
        failure,
      );
    });

    it('is thrown if the declared error event does not accept it', () => {
      const bus = failing('event', { ...events, error: instance(RangeError) });
      bus.on('error', (error) => log.push(error));
      assert.same(
        thrownBy(() => bus.emit('tick', 1)),
        failure,
      );
    });

    it('is thrown if it listens for errors itself', () => {
      const bus = failing('event');
      bus.on('error', () => (log.push('error'), fail()));
      assert.same(
        thrownBy(() => bus.emit('tick', 1)),
        failure,
      );
      assert.equals(log, ['error']);
    });
  });
});
