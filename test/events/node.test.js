import events from 'node:events';
import { instance, integer, refineAsync, schema, string, validator } from 'holdtrue';
import { emitter } from 'holdtrue/events';
import { refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const rejectionOf = (promise) =>
  promise.then(
    () => assert.fail('Expected a rejection'),
    (error) => error,
  );

for (const [name, make] of Object.entries({
  'a table': (options) => emitter({ tick: integer }, options),
  'no table': (options) => emitter(undefined, options),
})) {
  describe(`Node's events module, on an emitter with ${name}`, () => {
    it('awaits one event, and leaves no listener', async () => {
      const bus = make();
      const next = events.once(bus, 'tick');
      bus.emit('tick', 1);
      assert.equals([await next, bus.listenerCount()], [[1], 0]);
    });

    it('stops waiting at a signal', async () => {
      const bus = make();
      const controller = new AbortController();
      const next = events.once(bus, 'tick', { signal: controller.signal });
      controller.abort();
      assert.equals([(await rejectionOf(next)).name, bus.listenerCount()], ['AbortError', 0]);
    });

    it('iterates over events', async () => {
      const bus = make();
      const ticks = events.on(bus, 'tick');
      const heard = [];
      for (const count of [1, 2]) bus.emit('tick', count);
      for await (const [count] of ticks) if (heard.push(count) === 2) break;
      assert.equals([heard, bus.listenerCount()], [[1, 2], 0]);
    });
  });
}

describe('the event error', () => {
  it('rejects events.once where it is declared', async () => {
    const bus = emitter({ tick: integer, error: instance(Error) });
    const next = events.once(bus, 'tick');
    bus.emit('error', new Error('Broken'));
    assert.equals((await rejectionOf(next)).message, 'Broken');
  });

  it('cannot be emitted where it is not, and its listeners cause no warning', () => {
    const warnings = [];
    const bus = emitter({}, { maxListeners: 1, onWarning: (warning) => warnings.push(warning) });
    bus.on('error', () => {});
    bus.on('error', () => {});
    refuses(() => bus.emit('error', new Error()), 'Invalid event "error"');
    assert.equals(warnings, []);
  });
});

describe('the top frame of an error of an emitter', () => {
  const topFrame = ({ stack }) => stack.split('\n').find((line) => /^ +at /.test(line));
  const table = { tick: integer, name: refineAsync(string, async () => false) };

  for (const options of [{}, { parse: true }, { readonly: true }]) {
    const bus = emitter(table, options);
    for (const [name, fail] of Object.entries({
      emit: () => bus.emit('tick', 'x'),
      'an undeclared event': () => bus.emit('tock'),
      on: () => bus.on('tock', () => {}),
      off: () => bus.off('tock', () => {}),
      emitAsync: () => bus.emitAsync('tick', 'x'),
      emitParallel: () => bus.emitParallel('tock'),
      'an asynchronous rule': async () => await bus.emitAsync('name', 'x'),
    })) {
      it(`is the caller's line for ${name}, with ${JSON.stringify(options)}`, async () => {
        const error = await rejectionOf((async () => fail())());
        assert.match(topFrame(error), /node\.test\.js/);
      });
    }
  }

  it('stays where a validator or a listener threw', () => {
    const inner = () => schema(string)(1);
    const bus = emitter({ a: validator(inner), b: integer });
    bus.on('b', inner);
    assert.match(topFrame(thrownBy(() => bus.emit('a', 1))), /inner/);
    assert.match(topFrame(thrownBy(() => bus.emit('b', 1))), /inner/);
  });
});
