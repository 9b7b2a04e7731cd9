import { bundle, programs } from '../../bench/size.js';
import { assert } from '../support/referee.js';

/** The typical bundle, with any further exports. */
const typical = (...names) =>
  bundle(
    `import { array, integer, object, opt, schema, string } from 'holdtrue';
     export { ${names} } from 'holdtrue';
     const s = schema(object({ a: array(string), b: opt(integer) }));
     export default (x) => [s.parse(x), s.read(x), s.verify(s.write(x))];`,
    { minify: false },
  );

describe('a bundle of the built package', () => {
  for (const { name, peerName, limit, ours, peer } of programs) {
    it(`with ${name} weighs at most ${limit} of ${peerName}`, () => {
      const [size, peerSize] = [bundle(ours).size, bundle(peer).size];
      assert.isTrue(size <= peerSize * limit, `${size} bytes against ${peerSize}`);
    });
  }

  it('has no writer in a program that only reads', () => {
    const programs = [
      `export { contract } from 'holdtrue';`,
      `export { loadConfig } from 'holdtrue/config';`,
      `export { emitter } from 'holdtrue/events';`,
    ];
    const hasWriter = ({ text }) => text.includes('WriterCell');
    assert.equals(
      programs.filter((source) => hasWriter(bundle(source, { minify: false }))),
      [],
    );
    assert.isTrue(hasWriter(typical()));
  });

  it('has the entry, the core, and no other package', () =>
    assert.equals(typical().files, ['dist/esm/lib/core.js', 'dist/esm/lib/index.js', '<stdin>']));

  /** For each export, a name that only its code has. */
  const marks = {
    applyPatch: 'Patcher',
    bigint: 'bigintWith',
    date: 'dateWith',
    lazy: 'recurseRun',
    mapOf: 'mapOfNode',
    refineAsync: 'AsyncRun',
    tuple: 'tupleNode',
    watch: 'Watcher',
  };
  const marksIn = ({ text }) => Object.values(marks).filter((mark) => text.includes(mark));

  it('has nothing that works for unused exports alone', () =>
    assert.equals(marksIn(typical()), []));

  for (const [name, mark] of Object.entries(marks)) {
    it(`gains what ${name} needs, and not what the others do`, () =>
      assert.equals(marksIn(typical(name)), [mark]));
  }
});
