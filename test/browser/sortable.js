// A real drag with SortableJS, which moves a row between two lists in two operations.
/* global data, edits, start, state */
import { servePage } from '../../examples/page/server.js';
import { assert } from '../support/referee.js';
import { useSite } from './site.js';

const row = (id) => ({ id, cents: 200, due: new Date(5), tags: [id] });
const BEFORE = { todo: [row('a'), row('b')], done: [row('c')] };
const AFTER = { todo: [row('b')], done: [row('a'), row('c')] };

describe('a drag with SortableJS', () => {
  const site = useSite(() => servePage(new URL('cases/sortable.js', import.meta.url)));

  async function dragFirstRow(page) {
    await page.locator('#todo li').first().hover();
    await page.mouse.down();
    // SortableJS starts in a timer, and looks at the pointer only now and then.
    for (let x = 0; (await page.locator('#done li').first().textContent()) !== 'a'; x++) {
      const box = await page.locator('#done li').first().boundingBox();
      await page.mouse.move(box.x + 20 + (x % 20), box.y + 3);
    }
    await page.mouse.up();
  }

  for (const order of ['inserts first', 'removes first']) {
    for (const options of [{}, { parse: true }, { copy: true }]) {
      it(`that ${order} keeps the row and is one step, with ${JSON.stringify(options)}`, async () => {
        const page = await site.browser.newPage();
        const errors = [];
        page.on('pageerror', (error) => errors.push(error.message));
        await page.goto(site.url);
        await page.evaluate((args) => start(...args), [order, options]);
        await dragFirstRow(page);
        const seen = await page.evaluate(() => {
          const steps = [data(), edits.undo(), data(), edits.canUndo, edits.redo(), data()];
          state.done[0].tags.push('moved');
          return [...steps, data().done[0].tags];
        });
        await page.close();
        assert.equals(errors, []);
        assert.equals(seen, [AFTER, true, BEFORE, false, true, AFTER, ['a', 'moved']]);
      });
    }
  }
});
