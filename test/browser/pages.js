// Drives what the pages of examples/react, examples/vue and examples/svelte have in common.
// With SCREENSHOTS set to a folder, it leaves a picture of each page there.
import { assert } from '../support/referee.js';
import { launchChromium } from './chromium.js';
import { visit } from './visit.js';

const INITIAL = ['Answer the mail', 'Write the report'];

for (const framework of ['react', 'vue', 'svelte']) {
  describe(`the page of examples/${framework}, under a policy that forbids eval`, () => {
    let browser, server, url, plan;
    before(async () => {
      const { serve } = await import(`../../examples/${framework}/server.js`);
      ({ server, url } = await serve());
      browser = await launchChromium();
    });
    after(async () => {
      server?.close().closeAllConnections();
      await browser?.close();
    });
    beforeEach(async () => (plan = await visit(browser, url)));
    afterEach(async () => {
      assert.equals(await plan.violations(), []);
      assert.equals(plan.errors, []);
      await plan.page.close();
    });

    const heading = () => plan.page.getByRole('heading').textContent();
    const errors = async () => (await plan.page.locator('small').allTextContents()).filter(Boolean);
    const time = () => plan.field('Time for Write the report');

    async function retype(field, text) {
      await field.press('ControlOrMeta+a');
      await field.press('Backspace');
      await field.pressSequentially(text);
    }

    it('lets the user type on through an empty name, while the state keeps the last one', async () => {
      await retype(plan.field('Name'), '');
      assert.equals(await errors(), ['Enter a name']);
      assert.equals(await plan.field('Name').inputValue(), '');
      assert.equals(await heading(), 'Ada’s day');

      await plan.field('Name').pressSequentially('Grace');
      assert.equals(await errors(), []);
      assert.equals(await heading(), 'Grace’s day');
    });

    it('keeps the caret in the middle of the name', async () => {
      await plan.field('Name').press('Home');
      await plan.field('Name').press('ArrowRight');
      await plan.page.keyboard.type('man');
      assert.equals(await heading(), 'Amanda’s day');
      assert.equals(await plan.field('Name').evaluate((input) => input.selectionStart), 4);
    });

    it('keeps the text of a number while it is typed', async () => {
      await retype(time(), '1.');
      assert.equals([await time().inputValue(), await plan.total()], ['1.', '1.5 of 8 hours']);
      await time().pressSequentially('5');
      assert.equals([await time().inputValue(), await plan.total()], ['1.5', '2 of 8 hours']);
    });

    it('shows at a field what a rule above it refuses, until the field is left', async () => {
      await retype(plan.field('Name'), '');
      await retype(time(), '9');
      assert.equals(await errors(), ['Enter a name', 'A day has only 8 hours']);
      assert.equals(await plan.total(), '3.5 of 8 hours');
      const folder = process.env.SCREENSHOTS;
      if (folder) await plan.page.screenshot({ path: `${folder}/${framework}.png` });

      await time().blur();
      assert.equals([await time().inputValue(), await errors()], ['3', ['Enter a name']]);
    });

    it('drops a refused edit when an undo changes the value', async () => {
      await plan.field('Name').fill('Grace');
      await retype(plan.field('Name'), '');
      await plan.button('Undo').click();
      assert.equals([await plan.field('Name').inputValue(), await errors()], ['Ada', []]);
      await plan.button('Redo').click();
      assert.equals([await plan.field('Name').inputValue(), await errors()], ['Grace', []]);
    });

    it('removes a row of the unique list, edits the one that moved up, and undoes both', async () => {
      await plan.button('Remove Answer the mail').click();
      await plan.checkbox('Write the report').check();
      assert.equals(await plan.titles(), ['Write the report']);

      await plan.button('Undo').click();
      assert.isFalse(await plan.checkbox('Write the report').isChecked());
      await plan.button('Undo').click();
      assert.equals(await plan.titles(), INITIAL);
      assert.isTrue(await plan.button('Undo').isDisabled());
    });

    // The React page has a form for this, which page.js drives.
    if (framework === 'react') return;
    it('adds a task once, and shows why not twice', async () => {
      await plan.button('Add lunch').click();
      await plan.button('Add lunch').click();
      assert.equals(await plan.titles(), [...INITIAL, 'Lunch']);
      assert.equals(await plan.refusals(), ['That task is already planned']);
    });
  });
}
