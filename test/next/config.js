import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assert } from '../support/referee.js';
import { app, launchNext, newSettings, TOKEN } from './project.js';
import { eventually, useTracker } from './tracker.js';

export function config() {
  it('builds without a secret, and opens no database for that', () => {
    assert.isTrue(existsSync(join(app, '.next/BUILD_ID')));
    assert.isFalse(existsSync(join(app, '.data')));
  });

  it('sends the browser the models, and no driver of a database', () => {
    const folder = join(app, '.next/static/chunks');
    const files = readdirSync(folder).filter((name) => name.endsWith('.js'));
    const code = files.map((name) => readFileSync(join(folder, name), 'utf8')).join();
    assert.match(code, 'Choose at most two labels');
    assert.isNull(code.match(/pglite|postgres|["']node:/i));
  });

  for (const [what, env, message] of [
    ['lacks the secret', { TRACKER_API_TOKEN: '' }, 'set TRACKER_API_TOKEN'],
    ['has a wrong value', { TRACKER_SITE_MAX_UPLOAD: '5 mb' }, 'TRACKER_SITE_MAX_UPLOAD: Expected'],
  ]) {
    it(`ends a server that ${what}, before any request`, async () => {
      const server = launchNext('start', { ...newSettings(), ...env });
      assert.equals(await server.ended, 1);
      assert.match(server.output, message);
    });
  }

  describe('with variables that the build did not have', () => {
    const tracker = useTracker({
      settings: () => ({
        ...newSettings(),
        TRACKER_REGION: 'north',
        TRACKER_PAGE_SIZE: '3',
        TRACKER__SITE__NAME: 'Bugs',
        TRACKER_SITE_MAX_UPLOAD: '2kB',
      }),
    });

    it('reads them on the edge runtime', async () =>
      assert.equals(await tracker.get('/api/status'), { region: 'north', runtime: 'edge' }));

    it('reads them in a page', async () => {
      const tab = await tracker.visit('/');
      assert.equals(await tab.page.title(), 'Bugs');
      assert.equals((await tab.titles()).length, 3);
    });

    it('gives the browser the public part, and not the secret', async () => {
      const tab = await tracker.visit('/issues/new');
      const file = { name: 'log.txt', mimeType: 'text/plain', buffer: Buffer.alloc(2001) };
      await tab.field('Attachment').setInputFiles(file);
      await tab.button('Create issue').click();
      await eventually(
        async () => (await tab.messages()).Attachment,
        'The file must be at most 2 kB',
      );
      assert.isFalse((await tab.page.content()).includes(TOKEN));
    });
  });
}
