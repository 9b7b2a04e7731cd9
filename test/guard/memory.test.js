import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { array, integer, object, schema, snapshot, unwrap, watch } from 'holdtrue';
import { assert } from '../support/referee.js';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');
const s = schema({ rows: array({ id: integer }), bag: object.any });

/** A WeakRef holds its target until the current job ends, and the engine may while it optimises code. */
async function isCollected(reference) {
  for (let attempt = 0; attempt < 20; attempt++) {
    await new Promise((resolve) => setTimeout(resolve, 20 * attempt));
    gc();
    if (reference.deref() === undefined) return true;
  }
  return false;
}

function growthOf(fn) {
  gc();
  const before = process.memoryUsage().heapUsed;
  fn();
  gc();
  return process.memoryUsage().heapUsed - before;
}

describe('memory', () => {
  it('stays flat over a million pushes and pops', () => {
    const { rows } = s.write({ rows: [], bag: {} });
    const churn = (count) => {
      for (let id = 0; id < count; id++) {
        rows.push({ id });
        rows.pop();
      }
    };
    churn(100_000);
    // A leak of one pointer a pair would be 8 MB.
    assert.less(
      growthOf(() => churn(1_000_000)),
      4e6,
    );
    assert.equals(rows.length, 0);
  }).timeout(120_000);

  it('is freed when a guard is dropped, though its data lives on', async () => {
    const data = { rows: [{ id: 1 }], bag: {} };
    for (const guard of [s.read, s.write])
      assert.isTrue(await isCollected(new WeakRef(guard(data).rows[0])));
  });

  it('is freed for a removed subtree, even a cyclic one that points at live data', async () => {
    const writer = s.write({ rows: [{ id: 1 }], bag: {} });
    const stop = watch(writer, () => {});
    const removed = (() => {
      writer.bag.node = { row: writer.rows[0] };
      writer.bag.node.self = [writer.bag.node];
      const references = [unwrap(writer.bag.node), unwrap(writer.rows)].map(
        (raw) => new WeakRef(raw),
      );
      snapshot(writer);
      delete writer.bag.node;
      writer.rows = writer.rows.filter(() => true);
      return references;
    })();
    for (const reference of removed) assert.isTrue(await isCollected(reference));
    stop();
  });
});
