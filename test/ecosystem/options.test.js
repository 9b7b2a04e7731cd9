import { plain, snapshot } from 'holdtrue';
import { canGenerateCode } from '../support/expect.js';
import { assert } from '../support/referee.js';

/** These add keys to their options, or clone them. */
const NEED_A_COPY = ['fastify', 'winston', 'structuredClone'];

// Several of the libraries generate code themselves.
if (canGenerateCode) {
  const { calls, data, settings } = await import('./options/calls.ts');

  describe('config that is handed to', () => {
    for (const [name, [call, result]] of Object.entries(calls)) {
      it(`${name} works as a plain copy`, async () => {
        assert.equals(await call(plain(settings.read(data))), result);
        assert.equals(await call(plain(snapshot(settings.read(data)))), result);
      });

      if (NEED_A_COPY.includes(name)) continue;
      it(`${name} works as a reader with probes`, async () =>
        assert.equals(await call(settings.read(data, { probes: true })), result));
    }
  });
}
