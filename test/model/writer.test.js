import fc from 'fast-check';
import { writerProperty } from './writer-model.js';
import { assert } from '../support/referee.js';

describe('a writer beside a plain model', () => {
  it('accepts exactly the operations that leave the model valid, and reports them as patches', function () {
    this.timeout(120_000);
    const stats = { accepted: 0, refused: 0 };
    fc.assert(writerProperty(stats), { seed: 1, numRuns: 400 });
    assert.greater(stats.accepted, 5000);
    assert.greater(stats.refused, 5000);
  });

  it('does so in a program that assigns a Date under the option copy', () => {
    const stats = { accepted: 0, refused: 0 };
    fc.assert(writerProperty(stats), { seed: 6, numRuns: 60 });
    assert.greater(stats.accepted, 500);
  });
});
