// Jest loads modules in its own way, so it runs in its own process, on the build in dist/cjs.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { assert } from '../support/referee.js';

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const folder = fileURLToPath(new URL('jest', import.meta.url));

describe('Jest in its default CommonJS mode', () => {
  let report;

  before(() => {
    const args = [jest, '--rootDir', folder, '--ci', '--json'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    if (!stdout) throw new Error(stderr);
    report = JSON.parse(stdout);
  });

  it('treats readers, writers and snapshots as their data', () => {
    const [{ status, message }] = report.testResults;
    assert.equals(status, 'passed', message);
  });

  it('matches every stored snapshot', () => {
    const { matched, unmatched, unchecked } = report.snapshot;
    assert.equals({ matched, unmatched, unchecked }, { matched: 9, unmatched: 0, unchecked: 0 });
  });
});
