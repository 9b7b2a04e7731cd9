// Each case needs a process in which no validator of its kind has been made yet. It runs with every
// module loaded, and as a bundle that has only those which the case uses.
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

const NAMES =
  'all, array, computed, lazy, number, object, opt, refineAsync, schema, secret, string';

function printedBy(script, treeShaking) {
  const contents = `import { ${NAMES} } from './lib/index.ts';\n${script}`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: 'esm',
    write: false,
    treeShaking,
    ignoreAnnotations: !treeShaking,
  }).outputFiles;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    input: text,
    encoding: 'utf8',
  });
  return (stdout + stderr).trim();
}

const cases = [
  [
    'masks a secret that no test has reached',
    `const login = lazy(() => ({ password: secret(string) }));
     const s = schema(all(function never() { return false; }, { login }));
     console.log(s.check({ login: { password: 'hunter2' } })[0].message);`,
    'Expected all(never, {login:{password:string}}) but got {"login":{"password":[redacted]}}',
  ],
  [
    'masks a secret that went astray',
    `const logins = array(lazy(() => ({ password: secret(string) })));
     console.log(schema(logins).check({ password: 'hunter2' })[0].message);`,
    'Expected Array but got {"password":[redacted]}',
  ],
  [
    'computes a key of an object that moves there',
    `const priced = lazy(() => ({ net: number, gross: computed(number, (p) => p.net * 2) }));
     const s = schema({ draft: object.loose({}), priced: opt(priced) });
     const state = s.write({ draft: { net: 4 } }, { parse: true });
     state.priced = state.draft;
     console.log(state.priced.gross);`,
    '8',
  ],
  [
    'waits for an asynchronous rule',
    `const name = lazy(() => refineAsync(string, async () => false, { message: 'Taken' }));
     console.log((await schema({ name }).safeParseAsync({ name: 'ada' })).error.message);`,
    'Taken',
  ],
  [
    'reports a wrong value beside one that cannot be made yet',
    `const s = schema({ next: opt(lazy(() => { throw new Error('Too early'); })) });
     console.log(s.check('text')[0].message);`,
    'Expected Object but got "text"',
  ],
  [
    'prints values in full where there is no secret, also if it has no end',
    `const tree = () => object({ kids: array(lazy(tree)) });
     console.log(schema(tree()).check({ kids: ['oak'] })[0].message);`,
    'Expected property "kids[0]" to be Object but got "oak"',
  ],
];

for (const [where, treeShaking] of [
  ['with the whole package loaded', false],
  ['in a bundle', true],
]) {
  describe(`lazy, holding the first validator of its kind ${where},`, () => {
    for (const [behaviour, script, printed] of cases) {
      it(behaviour, () => assert.equals(printedBy(script, treeShaking), printed));
    }
  });
}
