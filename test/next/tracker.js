// What a user can do and see in the tracker.
import strict from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../browser/chromium.js';
import { assert } from '../support/referee.js';
import { newSettings, request, serve, TOKEN } from './project.js';

const PATIENCE = 60_000;

/** Waits until `read` gives the expected value. */
export async function eventually(read, expected) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return strict.deepEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

class Tab {
  constructor(page, hasScripts) {
    this.page = page;
    this.hasScripts = hasScripts;
  }

  async open(path) {
    await this.page.goto(path);
    await this.hydrated();
  }

  /** Next.js adds its announcer after hydration, and React marks each element that it has hydrated. */
  async hydrated() {
    if (!this.hasScripts) return;
    await this.page.locator('next-route-announcer').waitFor({ state: 'attached' });
    await this.page.waitForFunction(() =>
      [...globalThis.document.querySelectorAll('main :is(a, button)')].every((element) =>
        Object.keys(element).some((key) => key.startsWith('__reactProps')),
      ),
    );
  }

  /** `page.url()` may lag behind what the page shows. */
  url = () => this.page.evaluate(() => globalThis.location.href);
  field = (label) => this.page.getByLabel(label, { exact: true });
  button = (name) => this.page.getByRole('button', { name, exact: true });
  link = (name) => this.page.getByRole('link', { name, exact: true });
  heading = (name) => this.page.getByRole('heading', { name, exact: true, level: 1 });
  texts = (selector) => this.page.locator(selector).allTextContents();
  alerts = () => this.texts('main [role=alert]');
  titles = () => this.texts('[aria-label=Issues] a');
  column = (status) => this.texts(`section[aria-label=${status}] h3`);

  /** Each message, by the label of the control that it describes. */
  messages = async () =>
    Object.fromEntries(
      await this.page
        .locator('[aria-invalid=true]')
        .evaluateAll((controls) =>
          controls.map((control) => [
            (control.labels?.[0] ?? control.querySelector('legend')).textContent,
            control.ownerDocument.getElementById(control.getAttribute('aria-describedby'))
              .textContent,
          ]),
        ),
    );

  /** Waits until the board has no request under way. */
  settled = () => this.page.locator('.board[aria-busy=false]').waitFor();

  /** Picks up a card and carries it over each of these columns. It is not dropped. */
  async carry(title, ...statuses) {
    const { mouse } = this.page;
    await this.settled();
    await this.page.getByRole('heading', { name: title }).hover();
    await mouse.down();
    await this.page.locator('.lifted').waitFor();
    for (const status of statuses) {
      const { x, y, width } = await this.page.getByRole('region', { name: status }).boundingBox();
      await mouse.move(x + width / 2, y + 100, { steps: 4 });
      await eventually(async () => (await this.column(status)).includes(title), true);
    }
  }

  async drag(title, ...statuses) {
    await this.carry(title, ...statuses);
    await this.page.mouse.up();
    await this.released();
  }

  /** dnd-kit swallows clicks until a timer of 50 ms fires, which a longer timer cannot overtake. */
  async released() {
    await this.page.locator('.lifted').waitFor({ state: 'detached' });
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 60)));
  }
}

/**
 * Gives the tests of a `describe` a server and a browser. A test fails if the console of any tab has
 * an error or a warning, which is where React reports a mismatch in hydration.
 */
export function useTracker({ command = 'start', settings = newSettings, scripts = true } = {}) {
  let browser, context;
  // A new tab takes seconds on a busy machine, so tests hand theirs on. They share localStorage too.
  const spare = [];
  const used = [];

  async function newPage() {
    const page = await context.newPage();
    page.on('pageerror', (error) => tracker.complaints.push(error.message));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type()))
        tracker.complaints.push(`${message.text()} at ${message.location().url}`);
    });
    return page;
  }

  const tracker = {
    complaints: [],

    async visit(path) {
      const page = spare.pop() ?? (await newPage());
      used.push(page);
      const tab = new Tab(page, scripts);
      await tab.open(path);
      return tab;
    },

    fetch: (path, options) => request(tracker.server, path, options),

    get: async (path) => (await tracker.fetch(path)).json(),

    post: (body, token = TOKEN) =>
      tracker.fetch('/api/issues', {
        method: 'POST',
        headers: { authorization: `Bearer ${token}` },
        body: typeof body === 'string' ? body : JSON.stringify(body),
      }),

    /** The stored issue that has this text. */
    stored: async (text) =>
      (await tracker.get(`/api/issues?${new URLSearchParams({ q: text })}`)).issues[0],
  };

  before(async () => {
    tracker.settings = settings();
    tracker.server = await serve(command, tracker.settings);
    browser = await launchChromium();
    context = await browser.newContext({
      baseURL: tracker.server.url,
      javaScriptEnabled: scripts,
      viewport: { width: 1120, height: 900 },
    });
    context.setDefaultTimeout(PATIENCE);
  });
  afterEach(async () => {
    const complaints = tracker.complaints.splice(0);
    for (const page of used) {
      await page.unrouteAll();
      await page.goto('about:blank');
    }
    // What a page says of the requests that leaving it has aborted is no fault of the next test.
    tracker.complaints.length = 0;
    spare.push(...used.splice(0));
    assert.equals(complaints, []);
  });
  after(async () => {
    await browser?.close();
    await tracker.server?.stop();
    // Next.js marks what the server's code has thrown with this sign.
    assert.isFalse(/⨯ (?!agentUpgrade)/.test(tracker.server?.output), tracker.server?.output);
  });
  return tracker;
}
