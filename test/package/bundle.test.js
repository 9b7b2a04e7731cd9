import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

const LIB = 'dist/esm/lib/';
const textOf = (file) => readFileSync(`${root}${file}`, 'utf8');

/** The typical bundle, with any further exports. */
function bundle(...names) {
  const contents = `
    import { array, integer, object, opt, schema, string } from './${LIB}index.js';
    export { ${names} } from './${LIB}index.js';
    const s = schema(object({ a: array(string), b: opt(integer) }));
    export default (x) => [s.parse(x), s.read(x), s.verify(s.write(x))];`;
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return {
    size: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: Object.keys(inputs)
      .filter((file) => inputs[file].bytesInOutput && file !== '<stdin>')
      .map((file) => file.replace(LIB, '')),
  };
}

describe('a bundle of the built package', () => {
  let typical;
  before(() => (typical = bundle()));

  it('is no larger than the manual says', () => {
    const stated = Number(/is ([\d.]+) KB/.exec(textOf('docs/performance.md'))[1]) * 1000;
    assert.isTrue(typical.size <= stated, `${typical.size} bytes`);
  });

  it('has no other package', () => {
    assert.equals(
      typical.files.filter((file) => file.includes('node_modules')),
      [],
    );
  });

  it('has no module of an unused export, but those that a schema needs itself', () => {
    const exported = textOf(`${LIB}index.js`).matchAll(/^export \{.*\} from '\.\/(.*)';$/gm);
    assert.equals(
      [...exported].map(([, file]) => file).filter((file) => typical.files.includes(file)),
      ['validators/unknown.js', 'guard/identify.js', 'issues/error.js', 'issues/settings.js'],
    );
  });

  const machinery = {
    computed: ['guard/derive.js', 'validators/engine/async-run.js'],
    lazy: ['validators/engine/recursion.js'],
    refineAsync: ['validators/engine/async-run.js'],
    secret: ['guard/secrets.js'],
    transaction: ['guard/follow.js'],
    watch: ['guard/record.js'],
  };
  const machineryIn = ({ files }) =>
    [...new Set(Object.values(machinery).flat())].filter((file) => files.includes(file));

  it('has nothing that works for unused exports alone', () =>
    assert.equals(machineryIn(typical), []));

  for (const [name, files] of Object.entries(machinery)) {
    it(`gains what ${name} needs, and not what the others do`, () =>
      assert.equals(machineryIn(bundle(name)), files));
  }
});
