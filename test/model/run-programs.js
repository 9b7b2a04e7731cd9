import assert from 'node:assert/strict';
import { isSchemaError } from 'holdtrue';

/** Runs the programs of some seeds. What the writer reports must be its own coded errors. */
export async function runPrograms(run, seeds, stats) {
  const { reportError } = globalThis;
  const reported = [];
  globalThis.reportError = (error) => reported.push(error);
  try {
    for (const seed of seeds) {
      await run(seed, stats, { reported }).catch((error) => {
        error.message = `Seed ${seed}: ${error.message}`;
        throw error;
      });
      stats.reported += reported.length;
      assert.deepEqual(
        reported.splice(0).filter((error) => !isSchemaError(error)),
        [],
      );
    }
  } finally {
    globalThis.reportError = reportError;
  }
}
