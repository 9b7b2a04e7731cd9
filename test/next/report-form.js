import { readFileSync } from 'node:fs';
import { assert } from '../support/referee.js';
import { eventually, useTracker } from './tracker.js';

async function fillRequired(tab, title) {
  await tab.field('Title').fill(title);
  await tab.field('high').check();
  await tab.field('Author').selectOption('Ada');
}

export async function storesEveryControl(tracker) {
  const tab = await tracker.visit('/issues/new');
  const buffer = Buffer.from([0, 13, 10, 255]);
  await fillRequired(tab, ' The cart is empty ');
  await tab.field('Description').fill('First\nSecond');
  await tab.field('Estimate in hours').fill('12');
  for (const label of ['bug', 'design']) await tab.field(label).check();
  await tab.field('Attachment').setInputFiles({ name: 'café.bin', mimeType: 'image/png', buffer });
  await tab.button('Create issue').click();
  await tab.heading('The cart is empty').waitFor();

  assert.equals(await tracker.stored('cart is empty'), {
    id: (await tab.url()).split('/').at(-1),
    title: 'The cart is empty',
    description: 'First\nSecond',
    status: 'open',
    priority: 'high',
    labels: ['bug', 'design'],
    estimate: 12,
    authorId: 'ada',
  });
  const [download] = await Promise.all([
    tab.page.waitForEvent('download'),
    tab.link('café.bin').click(),
  ]);
  assert.equals([...readFileSync(await download.path())], [...buffer]);
}

export function reportForm() {
  const tracker = useTracker();

  it('asks only for the required fields when nothing was touched', async () => {
    const tab = await tracker.visit('/issues/new');
    await tab.button('Create issue').click();
    await eventually(tab.messages, {
      Title: 'Title is required',
      Priority: 'Choose a priority',
      Author: 'Author is required',
    });
  });

  it('shows a message for each kind of control, and drops it when that is mended', async () => {
    const tab = await tracker.visit('/issues/new');
    await fillRequired(tab, 'Too much of everything');
    await tab.field('Description').fill('x'.repeat(2001));
    await tab.field('Estimate in hours').fill('41');
    for (const label of ['bug', 'docs', 'design']) await tab.field(label).check();
    const file = { name: 'big.txt', mimeType: 'text/plain', buffer: Buffer.alloc(500_001) };
    await tab.field('Attachment').setInputFiles(file);
    await tab.button('Create issue').click();
    const messages = {
      Description: 'Description must be at most 2000 characters',
      'Estimate in hours': 'Estimate must be at most 40',
      Attachment: 'The file must be at most 500 kB',
    };
    await eventually(tab.messages, { ...messages, Labels: 'Choose at most two labels' });

    await tab.field('docs').uncheck();
    await eventually(tab.messages, messages);
  });

  it('stores an issue without its optional fields', async () => {
    const tab = await tracker.visit('/issues/new');
    await fillRequired(tab, 'The bare minimum');
    await tab.button('Create issue').click();
    await tab.heading('The bare minimum').waitFor();
    const keys = Object.keys(await tracker.stored('bare minimum'));
    assert.equals(keys, ['id', 'title', 'status', 'priority', 'labels', 'authorId']);
  });

  it('stores the value of every control, and the file', () => storesEveryControl(tracker));
}
