// Only a development build warns of wrong props and attributes, and only it runs effects twice.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assert } from '../support/referee.js';
import { dragsAndUndoes, savesPreferences } from './board.js';
import { comment, detectsAConflict, listsAndSearches, removesByAPlan } from './pages.js';
import { app } from './project.js';
import { storesEveryControl } from './report-form.js';
import { eventually, useTracker } from './tracker.js';

function edit(name, from, to) {
  const file = join(app, name);
  const text = readFileSync(file, 'utf8');
  assert.match(text, from);
  writeFileSync(file, text.replace(from, to));
}

export function development() {
  const tracker = useTracker({ command: 'dev', settings: () => ({}) });

  it('starts with no variable set, and lists issues', () => listsAndSearches(tracker));
  it('detects a conflict', () => detectsAConflict(tracker));
  it('removes by a plan', () => removesByAPlan(tracker));
  it('stores an issue with a file', () => storesEveryControl(tracker));
  it('saves the moves of the board', () => dragsAndUndoes(tracker));
  it('keeps the preferences', () => savesPreferences(tracker));

  it('reads the config on the edge runtime', async () =>
    assert.equals(await tracker.get('/api/status'), { region: 'local', runtime: 'edge' }));

  it('reloads the models, and with them the config and the repository', async () => {
    const tab = await tracker.visit('/issues/logo');
    await comment(tab, 'Before the reload');

    edit('models.ts', "withDefault(string, 'Tracker')", "withDefault(string, 'Reloaded')");
    await eventually(() => tab.texts('nav strong'), ['Reloaded']);

    await tab.open('/issues/logo');
    await comment(tab, 'After the reload');
    assert.equals(await tab.texts('.comments p'), ['Before the reload', 'After the reload']);
  });
}
