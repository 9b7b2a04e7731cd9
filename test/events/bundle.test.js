import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { assert } from '../support/referee.js';

describe('holdtrue/events in a browser bundle', () => {
  it('runs with nothing but the language', async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('../../lib/events/index.ts', import.meta.url))],
      bundle: true,
      platform: 'browser',
      globalName: 'events',
      write: false,
    });
    const program = `${outputFiles[0].text}
      let heard;
      const bus = events.emitter({ tick: Number.isInteger });
      bus.on('*', (name, count) => (heard = name + count));
      bus.emit('tick', 1);
      heard`;
    assert.equals(runInNewContext(program), 'tick1');
  });
});
