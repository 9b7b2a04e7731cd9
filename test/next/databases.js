import { existsSync } from 'node:fs';
import { assert } from '../support/referee.js';
import { dragsAndUndoes } from './board.js';
import { detectsAConflict, listsAndSearches, removesByAPlan } from './pages.js';
import { newSettings } from './project.js';
import { storesEveryControl } from './report-form.js';
import { useTracker } from './tracker.js';

export function databases() {
  for (const [name, variable] of [
    ['PostgreSQL', 'HOLDTRUE_POSTGRES'],
    ['MongoDB', 'HOLDTRUE_TEST_MONGODB'],
  ]) {
    describe(name, () => {
      const url = process.env[variable];
      before(() => assert.isString(url, `${variable} is not set. Run: npm run test:next`));
      const tracker = useTracker({
        settings: () => ({ ...newSettings(), TRACKER_DATABASE_URL: url }),
      });

      it('opens no embedded database', () =>
        assert.isFalse(existsSync(tracker.settings.TRACKER_DATABASE_PATH)));
      it('lists and searches', () => listsAndSearches(tracker));
      it('detects a conflict', () => detectsAConflict(tracker));
      it('removes by a plan', () => removesByAPlan(tracker));
      it('stores an issue with a file', () => storesEveryControl(tracker));
      it('saves the moves of the board', () => dragsAndUndoes(tracker));
    });
  }
}
