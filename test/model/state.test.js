import fc from 'fast-check';
import { stateProperty } from './state-model.js';
import { assert } from '../support/referee.js';

describe('a writer that parses, copies or catches up', () => {
  it('stays valid, and agrees with its snapshots, a replica and its history', function () {
    this.timeout(120_000);
    const stats = { accepted: 0, refused: 0, strays: 0 };
    fc.assert(stateProperty(stats), { seed: 1, numRuns: 500 });
    assert.greater(stats.accepted, 2000);
    assert.greater(stats.refused, 2000);
    assert.greater(stats.strays, 10);
  });
});
