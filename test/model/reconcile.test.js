import fc from 'fast-check';
import { assert } from '../support/referee.js';
import { reconcileProperty } from './reconcile-model.js';

describe('reconcile and minimal patches, on generated schemas', () => {
  it('reach exactly the given data, and keep a replica equal', () => {
    const stats = { accepted: 0, refused: 0 };
    fc.assert(reconcileProperty(stats), { seed: 1, numRuns: 400, includeErrorInReport: true });
    assert.greater(stats.accepted, 1000);
    assert.greater(stats.refused, 300);
  }).timeout(120_000);
});
