// The pages that work both with JavaScript and without.
import { assert } from '../support/referee.js';
import { eventually, useTracker } from './tracker.js';

const CHECKOUT = 'Checkout forgets the coupon after a reload';

export async function comment(tab, text) {
  await tab.field('Comment').fill(text);
  await tab.field('Author').selectOption('Grace');
  await tab.button('Add comment').click();
  await tab.page.getByRole('list', { name: 'Comments' }).getByText(text).waitFor();
}

export async function listsAndSearches(tracker) {
  const tab = await tracker.visit('/');
  assert.equals((await tab.titles()).length, 8);
  assert.equals((await tab.texts('.person')).slice(0, 3), ['Alan', 'Ada', 'Grace']);

  await tab.link('Next').click();
  await eventually(tab.titles, ['Add a dark theme', CHECKOUT]);
  assert.match(await tab.url(), 'page=2');

  await tab.hydrated();
  await tab.page.getByRole('searchbox').fill('COUPON');
  await tab.button('Search').click();
  await eventually(tab.titles, ['Export orders as CSV', CHECKOUT]);

  await tab.field('Status').selectOption('open');
  await tab.button('Search').click();
  await eventually(tab.titles, ['Export orders as CSV']);
}

export async function detectsAConflict(tracker) {
  const mine = await tracker.visit('/issues/guide/edit');
  const theirs = await tracker.visit('/issues/guide/edit');
  await theirs.field('Title').fill('Their guide');
  await theirs.button('Save').click();
  await theirs.heading('Their guide').waitFor();

  await mine.field('Title').fill('My guide');
  await mine.button('Save').click();
  await mine.page.getByText('Someone else has changed this issue').waitFor();
  assert.equals(await mine.field('Title').inputValue(), 'My guide');
  assert.equals((await tracker.stored('their guide')).id, 'guide');

  await mine.link('Start again from their version').click();
  await eventually(() => mine.field('Title').inputValue(), 'Their guide');
  await mine.hydrated();
  await mine.field('Title').fill('Our guide');
  await mine.button('Save').click();
  await mine.heading('Our guide').waitFor();
}

export async function removesByAPlan(tracker) {
  const tab = await tracker.visit('/issues/checkout/remove');
  const plan = () => tab.texts('[aria-label=Plan] li');
  assert.equals(await plan(), [
    `Remove the issue “${CHECKOUT}”`,
    'Remove Ada’s comment “The coupon is kept in memory only. I will move it to the session.”',
    'Remove Alan’s comment “The export needs the same field, so I am waiting for this.”',
    'Unblock the issue “Export orders as CSV”',
  ]);

  await comment(await tracker.visit('/issues/checkout'), 'Wait for me');
  await tab.button('Remove').click();
  await tab.page.getByText('The plan has changed, so nothing was removed').waitFor();
  await eventually(
    async () => (await plan()).includes('Remove Grace’s comment “Wait for me”'),
    true,
  );
  assert.equals((await tracker.stored('Export orders')).blockerId, 'checkout');

  await tab.hydrated();
  await tab.button('Remove').click();
  await tab.heading('Issues 9').waitFor();
  assert.isUndefined((await tracker.stored('Export orders')).blockerId);
}

export function pages({ scripts }) {
  const tracker = useTracker({ scripts });

  it('lists issues with their authors, by page and by search', () => listsAndSearches(tracker));

  it('takes a search as text, and a wrong query as none', async () => {
    const tab = await tracker.visit('/?q=.*');
    assert.equals(await tab.titles(), []);
    for (const query of ['page=x&status=lost&ref=mail', 'q[$ne]=&page=1&page=-1', 'q=%00']) {
      await tab.open(`/?${query}`);
      assert.equals((await tab.titles()).length, query === 'q=%00' ? 0 : 8, query);
    }
  });

  it('shows each message of a server action at its field, and keeps what was entered', async () => {
    const tab = await tracker.visit('/issues/logo');
    await tab.button('Add comment').click();
    await eventually(tab.messages, {
      Comment: 'Comment is required',
      Author: 'Author is required',
    });

    await tab.field('Comment').fill('x');
    await tab.field('Author').selectOption('Alan');
    await tab.button('Add comment').click();
    await eventually(tab.messages, { Comment: 'Comment must be at least 2 characters' });
    assert.equals(await tab.field('Comment').inputValue(), 'x');
    assert.equals(await tab.field('Author').inputValue(), 'alan');
  });

  it('stores a comment of the greatest length, line ends included, and empties the form', async () => {
    const tab = await tracker.visit('/issues/focus');
    const text = `${'line\n'.repeat(99)}<end>`;
    await comment(tab, text);
    await eventually(() => tab.texts('.comments p'), [text]);
    await eventually(() => tab.field('Comment').inputValue(), '');
  });

  it('refuses an edit by field and by rule, then stores it with blank fields cleared', async () => {
    const tab = await tracker.visit('/issues/passkeys/edit');
    await tab.field('Title').fill('Keys');
    await tab.field('Estimate in hours').fill('1.5');
    for (const label of ['bug', 'docs']) await tab.field(label).check();
    await tab.button('Save').click();
    await eventually(tab.messages, {
      Title: 'Title must be at least 5 characters',
      Labels: 'Choose at most two labels',
      'Estimate in hours': 'Estimate must be a whole number',
    });
    assert.equals(await tab.page.getByRole('checkbox', { checked: true }).count(), 3);

    await tab.field('Title').fill('  Passkeys ');
    await tab.field('Estimate in hours').fill('');
    for (const label of ['bug', 'feature', 'docs']) await tab.field(label).uncheck();
    await tab.field('Assignee').selectOption('Nobody');
    await tab.button('Save').click();
    await eventually(tab.messages, { Assignee: 'An issue needs an assignee before work starts' });

    await tab.field('open').check();
    await tab.button('Save').click();
    await tab.heading('Passkeys').waitFor();
    assert.equals(await tracker.stored('Passkeys'), {
      id: 'passkeys',
      title: 'Passkeys',
      status: 'open',
      priority: 'high',
      labels: [],
      authorId: 'grace',
    });
  });

  it('detects an edit that conflicts with another', () => detectsAConflict(tracker));

  it('shows the plan of a removal, and keeps to it', () => removesByAPlan(tracker));

  it('has an icon at the path that browsers fall back on', async () => {
    const response = await tracker.fetch('/favicon.ico');
    assert.equals([response.status, response.headers.get('content-type')], [200, 'image/svg+xml']);
  });

  it('answers 404 for a record that does not exist', async () => {
    const attachments = ['none', '%00', crypto.randomUUID()].map((id) => `/attachments/${id}`);
    for (const path of ['/issues/none', '/issues/none/edit', '/issues/%00', ...attachments])
      assert.equals((await tracker.fetch(path)).status, 404, path);
  });
}
