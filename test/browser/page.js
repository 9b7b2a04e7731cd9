// Drives examples/react in a real browser: npm run test:browser
import { readFile } from 'node:fs/promises';
import { serve } from '../../examples/react/server.js';
import { WARM_UP } from '../../lib/engine/compiler/program.ts';
import { launchChromium } from './chromium.js';
import { visit } from './visit.js';
import { assert } from '../support/referee.js';

const INITIAL = ['Answer the mail', 'Write the report'];

/** Leaves `configure({ compile: false })` out of the bundle. */
const withoutConfigure = {
  name: 'without-configure',
  setup: (build) =>
    build.onLoad({ filter: /main\.tsx$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace('configure({ compile: false });', ''),
      loader: 'tsx',
    })),
};

/** Each key press tests whether the task fits, so this goes well past where a schema compiles. */
async function addByTyping(plan) {
  const title = 'z'.repeat(2 * WARM_UP);
  await plan.field('Hours').fill('1');
  await plan.field('Task').pressSequentially(title);
  assert.equals(await plan.button('Add').getAttribute('data-fits'), 'true');
  await plan.field('Task').press('Enter');
  assert.equals(await plan.titles(), [...INITIAL, title]);
}

describe('examples/react in Chromium', () => {
  let browser, plan;
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());

  /** Gives each test a new tab, and fails it for a console error or any other violations. */
  function usePage({ plugins, violations }) {
    let server, url;
    before(async () => ({ server, url } = await serve({ plugins })));
    after(() => server?.close().closeAllConnections());
    beforeEach(async () => (plan = await visit(browser, url)));
    afterEach(async () => {
      assert.equals(await plan.violations(), violations);
      assert.equals(plan.errors, []);
      await plan.page.close();
    });
  }

  describe('under a policy that forbids eval', () => {
    usePage({ violations: [] });

    it('adds the parsed task, and empties the form', async () => {
      await plan.add('  Review  ', '1.5');
      assert.equals(await plan.titles(), [...INITIAL, 'Review']);
      assert.equals(await plan.total(), '5 of 8 hours');
      assert.equals(await plan.field('Task').inputValue(), '');
    });

    it('shows an error at each field, until it is corrected', async () => {
      assert.equals(await plan.fieldErrors(), ['', '']);
      await plan.add(' ', '1,5');
      assert.equals(await plan.fieldErrors(), ['Enter 1 to 40 characters', 'Use 0.5, 1, 1.5 …']);
      await plan.field('Task').fill('Review');
      assert.equals(await plan.fieldErrors(), ['', 'Use 0.5, 1, 1.5 …']);
      assert.equals(await plan.titles(), INITIAL);
    });

    it('shows what the writer refuses, and keeps the list', async () => {
      await plan.add('Write the report', '1');
      assert.equals(await plan.refusals(), ['That task is already planned']);
      await plan.add('Review', '5');
      assert.equals(await plan.refusals(), ['A day has only 8 hours']);
      assert.equals(await plan.titles(), INITIAL);
      assert.isTrue(await plan.button('Undo').isDisabled());
    });

    it('undoes and redoes a tick and a removal', async () => {
      await plan.checkbox('Write the report').check();
      await plan.button('Remove Answer the mail').click();

      await plan.button('Undo').click();
      assert.equals(await plan.titles(), INITIAL);
      await plan.button('Undo').click();
      assert.isFalse(await plan.checkbox('Write the report').isChecked());
      assert.isTrue(await plan.button('Undo').isDisabled());

      await plan.button('Redo').click();
      assert.isTrue(await plan.checkbox('Write the report').isChecked());
      await plan.button('Redo').click();
      assert.equals(await plan.titles(), ['Write the report']);
      assert.isTrue(await plan.button('Redo').isDisabled());
    });

    it('causes no violation, however often a schema is used', () => addByTyping(plan));
  });

  describe('without configure({ compile: false })', () => {
    usePage({ plugins: [withoutConfigure], violations: ['script-src eval'] });

    it('still works, and causes exactly one violation', () => addByTyping(plan));
  });
});
