// Drives what only the board of examples/react has: dragging, a reload and a second tab.
// With SCREENSHOTS set to a folder, it leaves a picture of a drag there.
import { serve } from '../../examples/react/server.js';
import { assert } from '../support/referee.js';
import { useSite } from './site.js';
import { visit } from './visit.js';

const [MAIL, REPORT] = ['Answer the mail', 'Write the report'];

describe('the board of examples/react', () => {
  const site = useSite(serve);
  let context, tab;
  beforeEach(async () => {
    context = await site.browser.newContext();
    tab = await visit(context, site.url);
  });
  afterEach(async () => {
    assert.equals([await tab.violations(), tab.errors], [[], []]);
    await context.close();
  });

  const column = (name, { page } = tab) => page.getByRole('region', { name });
  const columns = (of = tab) =>
    Promise.all(
      ['Today', 'Tomorrow', 'Someday'].map((name) =>
        column(name, of).locator('label').allTextContents(),
      ),
    );

  /** Takes a task through the lower part of some columns, and keeps holding it. */
  async function drag(title, ...names) {
    const { mouse } = tab.page;
    await tab.button(`Move ${title}`).hover();
    await mouse.down();
    for (const name of names) {
      const { x, y, width, height } = await column(name).boundingBox();
      await mouse.move(x + width / 2, y + height - 10, { steps: 5 });
      await tab.page.evaluate(() => new Promise(globalThis.requestAnimationFrame));
    }
  }

  it('undoes and redoes a drag through three columns as one step', async () => {
    await drag(MAIL, 'Today', 'Someday', 'Tomorrow');
    const folder = process.env.SCREENSHOTS;
    if (folder) await tab.page.screenshot({ path: `${folder}/board.png` });
    await tab.page.mouse.up();
    assert.equals(await columns(), [[REPORT], [MAIL], []]);
    assert.isTrue(await tab.checkbox(MAIL).isChecked());
    await tab.button('Undo').click();
    assert.equals(await columns(), [[MAIL, REPORT], [], []]);
    assert.isTrue(await tab.button('Undo').isDisabled());
    await tab.button('Redo').click();
    assert.equals(await columns(), [[REPORT], [MAIL], []]);
  });

  it('cancels a drag on Escape, and leaves no step', async () => {
    await drag(MAIL, 'Someday');
    await tab.page.keyboard.press('Escape');
    await tab.page.mouse.up();
    assert.equals(await columns(), [[MAIL, REPORT], [], []]);
    assert.isTrue(await tab.button('Undo').isDisabled());
  });

  it('moves a task with the arrow keys, but not into a day that it makes too long', async () => {
    await tab.button(`Move ${REPORT}`).press('ArrowRight');
    await tab.page.keyboard.press('ArrowRight');
    await tab.add('Review', '7');
    await tab.button(`Move ${REPORT}`).press('ArrowLeft');
    await tab.page.keyboard.press('ArrowLeft');
    assert.equals(await columns(), [[MAIL, 'Review'], [REPORT], []]);
  });

  it('survives a reload, with nothing to undo', async () => {
    await tab.button(`Move ${MAIL}`).press('ArrowRight');
    await tab.page.reload();
    await column('Tomorrow').getByText(MAIL).waitFor();
    assert.equals(await columns(), [[REPORT], [MAIL], []]);
    assert.isTrue(await tab.button('Undo').isDisabled());
  });

  it('follows a second tab, and undoes only its own step', async () => {
    const other = await visit(context, site.url);
    await tab.button(`Move ${MAIL}`).press('ArrowRight');
    await column('Tomorrow', other).getByText(MAIL).waitFor();
    assert.isTrue(await other.button('Undo').isDisabled());

    await other.add('Review', '1');
    await column('Today').getByText('Review').waitFor();
    await tab.button('Undo').click();
    await column('Today', other).getByText(MAIL).waitFor();
    assert.equals(await columns(other), [[MAIL, REPORT, 'Review'], [], []]);
    assert.equals(other.errors, []);
  });
});
