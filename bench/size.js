// The size of a bundle (esbuild, minified, gzipped), for programs that do the same with each library.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const ZOD = `import * as z from 'zod';
  const s = z.strictObject({ a: z.array(z.string()), b: z.optional(z.int()) });`;
const VALIDATORS = `import { array, integer, object, opt, string } from 'holdtrue';
  const v = object({ a: array(string), b: opt(integer) });`;

/** `goal` and `limit` are shares of the peer's weight: what ours should have, and what a test holds. */
export const programs = [
  {
    name: 'a schema with guards, watch, snapshot, transaction and applyPatch',
    peerName: 'Zod, and Immer with its patches',
    goal: 1,
    limit: 1.3,
    ours: `${VALIDATORS}
      import { schema } from 'holdtrue';
      export { applyPatch, snapshot, transaction, watch } from 'holdtrue';
      const s = schema(v);
      export default (x) => [s.parse(x), s.read(x), s.verify(s.write(x))];`,
    peer: `${ZOD}
      export { applyPatches, enablePatches, produceWithPatches } from 'immer';
      export default (x) => s.parse(x);`,
  },
  {
    name: 'bare validators, through Standard Schema',
    peerName: 'Zod',
    goal: 0.5,
    limit: 0.5,
    ours: `${VALIDATORS} export default (x) => v['~standard'].validate(x);`,
    peer: `${ZOD} export default (x) => s['~standard'].validate(x);`,
  },
];

/** Bundles a program against the built package. */
export function bundle(contents, { minify = true } = {}) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify,
    format: 'esm',
    platform: 'browser',
    // The project's own tsconfig would lead to the sources.
    tsconfigRaw: {},
    write: false,
    metafile: true,
  });
  const [{ text, contents: bytes }] = outputFiles;
  return { text, size: gzipSync(bytes, { level: 9 }).length, files: Object.keys(metafile.inputs) };
}
