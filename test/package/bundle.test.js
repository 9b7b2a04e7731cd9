import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

/** The size that docs/performance.md states, in bytes. */
const stated = () =>
  Number(/is ([\d.]+) KB/.exec(readFileSync(`${root}docs/performance.md`, 'utf8'))[1]) * 1000;

describe('a bundle of the built package', () => {
  const contents = `
    import { array, integer, object, opt, schema, string } from './dist/esm/lib/index.js';
    const s = schema(object({ a: array(string), b: opt(integer) }));
    export default (x) => [s.parse(x), s.read(x), s.verify(s.write(x))];`;
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
  };
  let bundle;
  before(() => (bundle = buildSync({ stdin: { contents, resolveDir: root }, ...options })));

  it('is no larger than the manual says', () => {
    const { length } = gzipSync(bundle.outputFiles[0].contents, { level: 9 });
    assert.isTrue(length <= stated(), `${length} bytes`);
  });

  it('has nothing of the exports that are not used', () => {
    const [{ inputs }] = Object.values(bundle.metafile.outputs);
    const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput);
    const unused =
      /node_modules|converters\/|\/(contract|transaction|watch|snapshot|apply-patch|async-run|secret|lazy|date|tuple|derived|format|codes)\.js/;
    assert.equals(
      files.filter((file) => unused.test(file)),
      [],
    );
    assert.contains(files, 'dist/esm/lib/guard/writer.js');
  });
});
