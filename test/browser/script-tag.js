// Loads dist/holdtrue.min.js as a page without a bundler does.
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';
import { launchChromium } from './chromium.js';

describe('the file for a <script> tag', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());

  it('adds the one global `holdtrue`, which guards and watches', async () => {
    const page = await browser.newPage();
    const globals = () => page.evaluate(() => Object.keys(globalThis));
    const before = await globals();
    await page.addScriptTag({ path: `${root}dist/holdtrue.min.js` });
    assert.equals(
      (await globals()).filter((name) => !before.includes(name)),
      ['holdtrue'],
    );

    const seen = await page.evaluate(() => {
      const { integer, schema, watch } = globalThis.holdtrue;
      const state = schema({ count: integer.min(0) }).write({ count: 0 });
      const seen = [];
      watch(state, ({ patches }) => seen.push(...patches));
      state.count++;
      try {
        state.count = -1;
      } catch (error) {
        seen.push(error.message);
      }
      return seen;
    });
    assert.equals(seen, [
      { op: 'replace', path: '/count', value: 1 },
      'Expected property "count" to be integer >= 0 but got -1',
    ]);
  });
});
