// The size of a bundle (esbuild, minified, gzipped), for programs that do the same with each library.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const ZOD = `import * as z from 'zod';
  const s = z.strictObject({ a: z.array(z.string()), b: z.optional(z.int()) });`;
const VALIDATORS = `import { array, integer, object, opt, string } from 'holdtrue';
  const v = object({ a: array(string), b: opt(integer) });`;

const PARSE = 'export default (x) => s.parse(x);';
const zodAlone = { peerName: 'Zod', peer: `${ZOD} ${PARSE}` };

/** `limit` is the share of the peer's weight that a test holds ours to. */
export const programs = [
  {
    name: 'a schema with guards, watch, snapshot, transaction and applyPatch',
    peerName: 'Zod, and Immer with its patches',
    limit: 1.6,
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
    limit: 0.62,
    ours: `${VALIDATORS} export default (x) => v['~standard'].validate(x);`,
    peer: `${ZOD} export default (x) => s['~standard'].validate(x);`,
  },
  {
    name: 'a parser',
    ...zodAlone,
    limit: 0.65,
    ours: `${VALIDATORS} import { parser } from 'holdtrue'; const s = parser(v); ${PARSE}`,
  },
  {
    name: 'fromForm, with email and formMessages',
    ...zodAlone,
    limit: 1,
    ours: `import { parser, string } from 'holdtrue';
      import { fromForm } from 'holdtrue/form';
      import { email } from 'holdtrue/formats';
      import { formMessages } from 'holdtrue/locales';
      const s = fromForm(parser({ email, name: string }, { locale: formMessages })); ${PARSE}`,
  },
  {
    name: 'a contract',
    ...zodAlone,
    limit: 1,
    ours: `${VALIDATORS} import { contract } from 'holdtrue';
      export default contract({ args: [v], returns: integer }, (x) => x.a.length);`,
  },
  {
    name: 'an emitter',
    ...zodAlone,
    limit: 1,
    ours: `${VALIDATORS} import { emitter } from 'holdtrue/events'; export default emitter({ v });`,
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
