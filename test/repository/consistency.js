import { assert } from '../support/referee.js';
import { column, idsOf } from './store.js';

/** Asserts that no reference dangles, and that the two sides of each pair agree. */
export async function assertConsistent(repo) {
  for (const { from, path, to, inverse } of repo.relations) {
    const existing = idsOf(await repo[to].find());
    const back = inverse && (await column(repo[to], inverse));
    for (const [id, held = []] of Object.entries(await column(repo[from], path))) {
      for (const target of [held].flat()) {
        const link = `${from} ${id} to ${to} ${target}`;
        assert.isTrue(existing.includes(target), `${link} dangles`);
        if (back) assert.isTrue([back[target]].flat().includes(id), `${link} has no other side`);
      }
    }
  }
}
