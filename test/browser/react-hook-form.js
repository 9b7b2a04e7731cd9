// Fills in a form of react-hook-form in Chromium.
import { servePage } from '../../examples/page/server.js';
import { launchChromium } from './chromium.js';
import { assert } from '../support/referee.js';

describe('fromForm with react-hook-form in a browser', () => {
  let browser, server, url, page;
  before(async () => {
    ({ server, url } = await servePage(new URL('cases/react/hook-form.jsx', import.meta.url)));
    browser = await launchChromium();
  });
  after(async () => {
    server?.close().closeAllConnections();
    await browser?.close();
  });
  beforeEach(async () => {
    page = await browser.newPage();
    await page.goto(url);
  });
  afterEach(() => page.close());

  async function submits(expected) {
    await page.click('button');
    assert.equals(JSON.parse(await page.textContent('output:not(:empty)')), [expected, expected]);
  }

  it('reads controls that were not touched as blank', () =>
    submits({ labels: [], urgent: false, logs: [] }));

  it('reads each control as the server does', async () => {
    const file = (name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from('1') });
    await page.fill('[name=size]', '3');
    await page.fill('[name=due]', '2030-01-02');
    for (const box of ['[value=idea]', '[value=api]', '[name=urgent]']) await page.check(box);
    await page.fill('textarea', 'ab\ncd');
    await page.setInputFiles('[name=photo]', file('a'));
    await page.setInputFiles('[name=logs]', [file('b'), file('c')]);
    await submits({
      size: 3,
      due: '2030-01-02T00:00:00.000Z',
      kind: 'idea',
      labels: ['api'],
      urgent: true,
      text: 'ab\ncd',
      photo: 'a',
      logs: ['b', 'c'],
    });
  });
});
