import { array, integer, string } from 'holdtrue';
import { idOf } from 'holdtrue/repository';
import { assert } from '../support/referee.js';
import { open } from './store.js';

describe('repository: a search by an indexed item', () => {
  const SIZES = [0, 1, 499, 500, 501, 1200];
  let repo;
  before(async () => {
    const doc = { id: idOf('doc'), rank: integer, words: array(string) };
    repo = await open({ doc }, { indexes: { doc: ['words'] } });
    const make = (_, rank) => ({
      id: `d${rank}`,
      rank,
      words: SIZES.filter((size) => rank < size).map(String),
    });
    await repo.doc.insert(Array.from({ length: 1200 }, make));
  });

  for (const size of SIZES) {
    it(`counts, sorts and pages through ${size} matches`, async () => {
      const filter = { words: String(size) };
      const ranksOf = async (options) =>
        (await repo.doc.find(filter, { sort: { rank: -1 }, ...options })).map(({ rank }) => rank);
      const ranks = Array.from({ length: size }, (_, i) => size - 1 - i);
      assert.equals(await repo.doc.count(filter), size);
      assert.equals(await ranksOf(), ranks);
      assert.equals(await ranksOf({ limit: 3 }), ranks.slice(0, 3));
      if (size)
        assert.equals(await ranksOf({ limit: 3, after: `d${size - 1}` }), ranks.slice(1, 4));
    });
  }
});
