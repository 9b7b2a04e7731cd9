// Fills in and posts the plain HTML form of examples/form.
// With SCREENSHOTS set to a folder, it leaves a picture of the form with its messages there.
import { serve } from '../../examples/form/server.js';
import { assert } from '../support/referee.js';
import { launchChromium } from './chromium.js';

describe('the form of examples/form', () => {
  let browser, server, url, page;
  before(async () => {
    ({ server, url } = await serve());
    browser = await launchChromium();
  });
  after(async () => {
    server?.close().closeAllConnections();
    await browser?.close();
  });
  beforeEach(async () => {
    page = await browser.newPage({ viewport: { width: 720, height: 860 } });
    await page.goto(url);
  });
  afterEach(() => page.close());

  const field = (label) => page.getByLabel(label);
  const attach = (name, mimeType) =>
    field('Slides').setInputFiles({ name, mimeType, buffer: Buffer.from('12345') });
  const send = () =>
    Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Send' }).click()]);

  /** Each message, by the label of the control that it describes. */
  const messages = async () =>
    Object.fromEntries(
      await page
        .locator('[aria-invalid]')
        .evaluateAll((controls) =>
          controls.map((control) => [
            (control.labels?.[0] ?? control.querySelector('legend')).textContent,
            control.ownerDocument.getElementById(control.getAttribute('aria-describedby'))
              .textContent,
          ]),
        ),
    );

  it('asks for each required field when it is sent empty', async () => {
    await send();
    assert.equals(await messages(), {
      'Full name': 'Full name is required',
      Email: 'Email is required',
      'Length in minutes': 'Length is required',
      Topics: 'Choose a topic',
      Slides: 'Attach your slides',
    });
    assert.equals(await page.getByRole('alert').count(), 0);
  });

  it('shows each message at its field, and keeps what was entered', async () => {
    await field('Full name').fill('Ada "<b>" Lovelace');
    await field('Email').fill('ada@home');
    await field('Length').fill('90');
    for (const topic of ['Testing', 'Types', 'Security']) await field(topic).check();
    await attach('notes.txt', 'text/plain');
    await send();

    assert.equals(await messages(), {
      Email: 'Email must be a valid email address',
      'Length in minutes': 'Length must be at most 45',
      Topics: 'Choose no more than two topics',
      Slides: 'The slides must be a PDF file',
    });
    assert.equals(await field('Full name').inputValue(), 'Ada "<b>" Lovelace');
    assert.equals(await page.getByRole('checkbox', { checked: true }).count(), 3);
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: `${folder}/form.png` });
  });

  it('hands the server typed data with the file', async () => {
    await field('Full name').fill(' Ada Lovelace ');
    await field('Email').fill('ada@example.org');
    await field('Length').fill('30');
    await field('Arrival').fill('2030-05-04T09:30');
    await field('Types').check();
    await attach('talk.pdf', 'application/pdf');
    await send();

    assert.equals(JSON.parse(await page.locator('pre').textContent()), {
      speaker: { fullName: 'Ada Lovelace', email: 'ada@example.org' },
      minutes: 30,
      arrival: '2030-05-04T09:30',
      topics: ['Types'],
      recorded: false,
      slides: 'talk.pdf, 5 bytes',
    });
  });
});
