import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as esm from 'holdtrue';

const require = createRequire(import.meta.url);
const cjs = require('holdtrue');

assert.deepEqual(
  Object.keys(require.cache).filter((file) => !file.includes('/holdtrue/dist/')),
  [],
);
assert.deepEqual(Object.keys(cjs).sort(), Object.keys(esm).sort());
assert.equal(cjs(cjs.string)('a'), 'a');
assert.equal(esm.default.object, esm.object);
assert.notEqual(cjs.object, esm.object);

// Nothing in this process has made an asynchronous rule yet.
const late = esm.lazy(() => esm.refineAsync(esm.string, async () => true));
assert.equal(await esm.schema(late).parseAsync('a'), 'a');

for (const [a, b] of [
  [esm, cjs],
  [cjs, esm],
]) {
  const s = a.schema(
    b.object({ rows: a.array({ id: b.integer }), key: b.opt(b.secret(a.integer)) }),
  );
  for (let i = 0; i < 20; i++)
    assert.deepEqual(s.parse({ rows: [{ id: i }] }), { rows: [{ id: i }] });
  assert.match(s.check({ rows: [], key: 'hunter2' })[0].message, /\[redacted\]$/);

  const writer = s.write({ rows: [] });
  const changes = [];
  b.watch(writer, ({ patches }) => changes.push(...patches));
  writer.rows = b.schema(b.unknown).read([{ id: 1 }]);
  b.transaction(writer, () =>
    b.applyPatch(writer, [{ op: 'replace', path: '/rows/0/id', value: 2 }]),
  );
  assert.throws(() => (writer.rows[0].id = 'x'), b.isSchemaError);
  assert.deepEqual(
    [b.isWriter(writer), b.isReader(b.unwrap(writer).rows), changes.length],
    [true, false, 2],
  );
  assert.equal(b.schema(s).verify(writer), a.unwrap(writer));
  assert.equal(a.snapshot(writer), b.snapshot(writer));
}

for (const name of [
  'formats',
  'form',
  'locales',
  'config',
  'json-schema',
  'livr',
  'events',
  'persist',
  'repository',
]) {
  const imported = Object.keys(await import(`holdtrue/${name}`));
  assert.notEqual(imported.length, 0);
  assert.deepEqual(Object.keys(require(`holdtrue/${name}`)).sort(), imported);
}

const files = { 'a.json': '{"a":1}', 'b.yaml': 'b: 2', 'c.toml': 'c = 3', '.env': 'D=4' };
for (const [name, text] of Object.entries(files)) writeFileSync(name, text);
for (const { loadConfig } of [await import('holdtrue/config'), require('holdtrue/config')]) {
  const { integer } = esm;
  const s = esm.schema({ a: integer, b: integer, c: integer, d: integer });
  assert.deepEqual(loadConfig(s, { files: Object.keys(files) }), { a: 1, b: 2, c: 3, d: 4 });
}

// Neither peer is installed here.
for (const { openRepository } of [
  await import('holdtrue/repository'),
  require('holdtrue/repository'),
]) {
  await assert.rejects(openRepository({}), { code: 'E_MISSING_PEER' });
}

console.log('ok');
