import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { canGenerateCode } from '../support/expect.js';
import { pages, root, scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';

function tsc(...args) {
  const compiler = `${root}node_modules/typescript/bin/tsc`;
  const { stdout, status } = spawnSync(process.execPath, [compiler, ...args], { encoding: 'utf8' });
  assert.equals(status, 0, stdout);
  return stdout;
}

// Types do not depend on the engine, so one of the two runs of the suite is enough.
if (canGenerateCode) {
  describe('types', function () {
    this.timeout(180_000);
    let folder;
    beforeEach(() => (folder = scratch('types')));
    afterEach(() => rmSync(folder, { recursive: true }));

    function project(files, compilerOptions) {
      for (const [name, code] of Object.entries(files)) writeFileSync(`${folder}/${name}`, code);
      const config = {
        extends: `${root}test/types/tsconfig.json`,
        compilerOptions,
        include: [],
        files: Object.keys(files),
      };
      writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config));
      return folder;
    }

    it('are exactly as the files of this folder say', () =>
      assert.equals(tsc('-p', `${root}test/types`), ''));

    it('hold for the TypeScript in the manual', () => {
      const files = pages.flatMap(({ name, blocks }) =>
        blocks
          .filter(({ language, label }) => language === 'ts' || label.endsWith('.js'))
          .map(({ label, code, line }) => [
            label.includes('.') ? label : `${name.replace('/', '-')}-${line}.ts`,
            code,
          ]),
      );
      assert.equals(tsc('-p', project(Object.fromEntries(files))), '');
    });

    const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
    const HOLDTRUE = {
      head: "import * as v from 'holdtrue';",
      leaves: ['v.string', 'v.opt(v.number)'],
      extend: (a, b) => `v.extend(${a}, ${b})`,
      infer: 'v.Infer',
    };
    const ZOD = {
      head: "import * as v from 'zod';",
      leaves: ['v.string()', 'v.number().optional()'],
      extend: (a, b) => `${a}.extend(${b})`,
      infer: 'v.infer',
    };

    for (const [name, define, keys] of [
      [
        'an object of 200 keys',
        ({ leaves }) => `const s = v.object({ ${times(200, (i) => `k${i}: ${leaves[i % 2]}`)} });`,
        '.k198',
      ],
      [
        'a nesting of 20',
        ({ leaves }) =>
          `const s = ${`v.object({ o: ${leaves[1]}, k: `.repeat(20)}${leaves[0]}${' })'.repeat(20)};`,
        '.k'.repeat(20),
      ],
      [
        '25 chained calls of extend',
        ({ leaves, extend }) =>
          `const s0 = v.object({ k: ${leaves[0]} }); ${times(25, (i) => `const s${i + 1} = ${extend(`s${i}`, `{ k${i}: ${leaves[i % 2]} }`)};`).join('\n')} const s = s25;`,
        '.k',
      ],
    ]) {
      it(`take no more instantiations than Zod's for ${name}`, () => {
        const [ours, zod] = [HOLDTRUE, ZOD].map((library) => {
          const code = `${library.head} ${define(library)} declare const value: ${library.infer}<typeof s>; export const text: string = value${keys};`;
          // Without `paths`, the name resolves to the declarations that are published.
          const report = tsc(
            '-p',
            project({ 'case.ts': code }, { paths: {}, types: [] }),
            '--extendedDiagnostics',
          );
          return Number(/Instantiations:\s+(\d+)/.exec(report)[1]);
        });
        assert.isTrue(ours <= zod, `${ours} against ${zod}`);
      });
    }
  });
}
