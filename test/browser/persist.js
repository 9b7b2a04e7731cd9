// holdtrue/persist on the real localStorage and IndexedDB, in several tabs of Chromium.
/* global addEventListener, data, document, edits, errors, saved, start, state */
import { servePage } from '../../examples/page/server.js';
import { assert } from '../support/referee.js';
import { useSite } from './site.js';

const NEVER = { delay: 1e6 };

describe('persist in Chromium', () => {
  const site = useSite(() => servePage(new URL('cases/persist.js', import.meta.url)));
  let context;
  beforeEach(async () => (context = await site.browser.newContext()));
  afterEach(() => context.close());

  async function openTab(kind, options) {
    const page = await context.newPage();
    await page.goto(site.url);
    await page.evaluate((args) => (start(...args), saved.ready), [kind, options]);
    return page;
  }

  /** The page's policy forbids the eval that `waitForFunction` needs. */
  async function until(page, holds) {
    const deadline = Date.now() + 60_000;
    while (!(await page.evaluate(holds))) {
      assert.isTrue(Date.now() < deadline, `Never true: ${holds}`);
      await page.waitForTimeout(10);
    }
  }

  /** What one page has written may take a moment to reach the storage of the next. */
  const loadsDarkTheme = (page) =>
    until(page, () => saved.load().then(() => state.theme === 'dark'));

  for (const kind of ['localStorage', 'IndexedDB']) {
    it(`loads from ${kind} what an earlier page saved, with a write that came first`, async () => {
      const page = await openTab(kind);
      await page.evaluate(() => {
        state.recent.push('a');
        state.seen = new Date(5);
        return saved.flush();
      });
      await page.reload();
      const loaded = await page.evaluate(async (kind) => {
        start(kind);
        state.recent.push('b');
        await saved.ready;
        const merged = data();
        edits.undo();
        return [merged, data().recent, edits.canUndo, errors];
      }, kind);
      const merged = { theme: 'light', recent: ['a', 'b'], seen: new Date(5) };
      assert.equals(loaded, [merged, ['a'], false, []]);
    });

    it(`saves to ${kind} when the page is hidden`, async () => {
      const page = await openTab(kind, NEVER);
      // A headless browser shows all of its tabs.
      await page.evaluate(() => {
        state.theme = 'dark';
        Object.defineProperty(document, 'visibilityState', { value: 'hidden' });
        document.dispatchEvent(new Event('visibilitychange'));
      });
      await loadsDarkTheme(await openTab(kind));
    });
  }

  // IndexedDB is left out: Chromium may end the page before the write has begun.
  for (const [how, leave] of [
    ['reloads', (page) => page.reload()],
    ['goes elsewhere', (page) => page.goto(`${site.url}?elsewhere`)],
  ]) {
    it(`saves to localStorage when the page ${how}`, async () => {
      const page = await openTab('localStorage', NEVER);
      await page.evaluate(() => (state.theme = 'dark'));
      await leave(page);
      await page.evaluate(() => start());
      await loadsDarkTheme(page);
    });
  }

  it('saves when the tab is closed, also what a listener writes at that moment', async () => {
    const [closing, staying] = [await openTab('localStorage', NEVER), await openTab()];
    await closing.evaluate(() => {
      state.theme = 'dark';
      addEventListener('pagehide', () => state.recent.push('last'));
    });
    await closing.close({ runBeforeUnload: true });
    await until(staying, () => state.recent.length);
    assert.equals(await staying.evaluate(() => data()), { theme: 'dark', recent: ['last'] });
  });

  it('follows another tab with no echo and no undo step, and keeps an unsaved change', async () => {
    const [a, b] = [await openTab(), await openTab('localStorage', NEVER)];
    await a.evaluate(() => {
      globalThis.heard = 0;
      addEventListener('storage', () => globalThis.heard++);
      state.recent.push('a');
    });
    await until(b, () => state.recent.length);
    assert.isFalse(await b.evaluate(() => saved.flush().then(() => edits.canUndo)));

    await b.evaluate(() => state.recent.push('b'));
    await a.evaluate(() => (state.theme = 'dark'));
    await until(b, () => state.theme === 'dark');
    await b.evaluate(() => saved.flush());
    await until(a, () => state.recent.length === 2);
    const expected = { theme: 'dark', recent: ['a', 'b'] };
    assert.equals(await a.evaluate(() => [data(), globalThis.heard]), [expected, 1]);
    assert.equals(await b.evaluate(() => data()), expected);
  });

  it('reports a full localStorage, keeps the old text, and saves again when there is room', async () => {
    const page = await openTab();
    const outcome = await page.evaluate(async () => {
      const save = async (theme) => {
        state.theme = theme;
        return [await saved.flush(), localStorage.getItem('settings').match(/dark|blue/)[0]];
      };
      return [await save('dark'), await save('x'.repeat(2e7)), await save('blue'), errors];
    });
    assert.equals(outcome, [
      [true, 'dark'],
      [false, 'dark'],
      [true, 'blue'],
      ['E_STORAGE QuotaExceededError'],
    ]);
  });
});
