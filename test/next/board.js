import { assert } from '../support/referee.js';
import { eventually, useTracker } from './tracker.js';

const THEME = 'Add a dark theme';
const UNASSIGNED = 'Invoices round the tax twice';

/** The column that shows a card once the board has settled, and its status on the server. */
async function places(tracker, tab, title) {
  await tab.settled();
  const column = tab.page.getByRole('region').filter({ hasText: title });
  return [await column.getAttribute('aria-label'), (await tracker.stored(title)).status];
}

/** Holds back the calls of server actions, and gives the function that lets them go on. */
async function holdActions(tab) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tab.page.route('**/board', (route) => released.then(() => route.continue()));
  return release;
}

export async function dragsAndUndoes(tracker) {
  const tab = await tracker.visit('/board');
  const where = () => places(tracker, tab, THEME);
  assert.isTrue(await tab.button('Undo').isDisabled());

  await tab.drag(THEME, 'started', 'done');
  await eventually(where, ['done', 'done']);
  await tab.button('Undo').click();
  await eventually(where, ['open', 'open']);
  assert.isTrue(await tab.button('Undo').isDisabled());
  await tab.button('Redo').click();
  await eventually(where, ['done', 'done']);
  await tab.button('Undo').click();
  await eventually(where, ['open', 'open']);
}

export async function savesPreferences(tracker) {
  const tab = await tracker.visit('/board');
  await tab.field('Compact').check();
  await tab.field('Show done').uncheck();
  await tab.open('/board');
  await eventually(() => tab.texts('.compact h2 .status'), ['open', 'started']);
}

export function board() {
  const tracker = useTracker();

  it('is first rendered on the server', async () => {
    const html = await (await tracker.fetch('/board')).text();
    assert.equals(html.match(/<h3>/g).length, 10);
    assert.match(html, `<h3>${THEME}</h3>`);
  });

  it('takes a drag over two columns as one step, and saves its undo and redo', () =>
    dragsAndUndoes(tracker));

  it('puts a card back when the drag is cancelled, and leaves no step', async () => {
    const tab = await tracker.visit('/board');
    await tab.carry(THEME, 'started');
    await tab.page.keyboard.press('Escape');
    await tab.page.mouse.up();
    await eventually(() => places(tracker, tab, THEME), ['open', 'open']);
    assert.isTrue(await tab.button('Undo').isDisabled());
  });

  it('shows a move at once, and rolls it back when the server refuses', async () => {
    const tab = await tracker.visit('/board');
    const release = await holdActions(tab);
    await tab.drag(UNASSIGNED, 'started');
    assert.contains(await tab.column('started'), UNASSIGNED);

    release();
    await eventually(tab.alerts, ['An issue needs an assignee before work starts']);
    assert.equals(await places(tracker, tab, UNASSIGNED), ['open', 'open']);
    assert.isTrue(await tab.button('Undo').isDisabled());
  });

  it('rolls back an undo that does not reach the server, and can try it again', async () => {
    const tab = await tracker.visit('/board');
    const where = () => places(tracker, tab, THEME);
    await tab.drag(THEME, 'started');
    await eventually(where, ['started', 'started']);

    await tab.page.route('**/board', (route) => route.abort(), { times: 1 });
    await tab.button('Undo').click();
    await eventually(tab.alerts, ['The server cannot be reached']);
    assert.equals(await where(), ['started', 'started']);
    await eventually(() => tracker.complaints.length, 1);
    assert.equals(tracker.complaints.splice(0), [
      `Failed to load resource: net::ERR_FAILED at ${tracker.server.url}/board`,
    ]);

    await tab.button('Undo').click();
    await eventually(where, ['open', 'open']);
  });

  it('takes in the changes of others, and then undoes only its own', async () => {
    const GUIDE = 'Write the guide for webhooks';
    const [mine, theirs] = [await tracker.visit('/board'), await tracker.visit('/board')];
    await mine.drag(THEME, 'started');
    await theirs.drag(GUIDE, 'done');
    await eventually(() => places(tracker, theirs, GUIDE), ['done', 'done']);
    await tracker.post({ title: 'From the API', priority: 'low', labels: [], authorId: 'ada' });

    await mine.button('Refresh').click();
    await eventually(async () => (await mine.column('open'))[0], 'From the API');
    await mine.button('Undo').click();
    await eventually(() => places(tracker, mine, THEME), ['open', 'open']);
    assert.equals(await places(tracker, mine, GUIDE), ['done', 'done']);
  });

  it('does not undo a move that someone else has overruled', async () => {
    const EXPORT = 'Export orders as CSV';
    const mine = await tracker.visit('/board');
    await mine.drag(EXPORT, 'started');
    await eventually(() => places(tracker, mine, EXPORT), ['started', 'started']);
    const theirs = await tracker.visit('/board');
    await theirs.drag(EXPORT, 'done');
    await eventually(() => places(tracker, theirs, EXPORT), ['done', 'done']);

    await mine.button('Refresh').click();
    await eventually(() => places(tracker, mine, EXPORT), ['done', 'done']);
    assert.isTrue(await mine.button('Undo').isDisabled());
  });

  it('moves a card by the keyboard', async () => {
    const SIGN_IN = 'Sign in with a passkey';
    const tab = await tracker.visit('/board');
    await tab.page.getByRole('button', { name: SIGN_IN }).press('Space');
    await tab.page.locator('.lifted').waitFor();
    await eventually(async () => {
      await tab.page.keyboard.press('ArrowLeft');
      return (await tab.column('open')).includes(SIGN_IN);
    }, true);
    await tab.page.keyboard.press('Space');
    await eventually(() => places(tracker, tab, SIGN_IN), ['open', 'open']);
  });

  it('shows the saved moves when the user comes back to it', async () => {
    const tab = await tracker.visit('/board');
    await tab.drag(THEME, 'done');
    await eventually(() => places(tracker, tab, THEME), ['done', 'done']);
    await tab.link('Issues').click();
    await tab.page.getByRole('searchbox').waitFor();
    await tab.page.goBack();
    await eventually(() => places(tracker, tab, THEME), ['done', 'done']);
  });

  it('keeps the preferences over a reload', () => savesPreferences(tracker));

  it('follows the preferences of another tab', async () => {
    const [first, second] = [await tracker.visit('/board'), await tracker.visit('/board')];
    for (const isCompact of [true, false]) {
      await first.field('Compact').setChecked(isCompact);
      await eventually(() => second.field('Compact').isChecked(), isCompact);
    }
  });
}
