// For a runtime that has files, and resolves packages itself.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';
import { integer, secret, string } from 'holdtrue';
import { loadConfig, watchConfig } from 'holdtrue/config';
import { runJobs } from './jobs.js';

const FILES = { 'a.json': '{"a":1}', 'b.yaml': 'b: 2', 'c.toml': 'c = 3', '.d.env': 'D=4' };
for (const [name, text] of Object.entries({ ...FILES, key: 'k\n' })) writeFileSync(name, text);

const spec = { a: integer, b: integer, c: integer, d: integer, key: secret(string) };
const options = { files: Object.keys(FILES), env: { KEY_FILE: 'key' } };
const imported = loadConfig(spec, options);
const required = createRequire(import.meta.url)('holdtrue/config').loadConfig(spec, options);

const reloaded = await new Promise((resolve, reject) => {
  // The watcher does not keep the process alive, so this timer does.
  const timer = setTimeout(() => reject(new Error('The config was not reloaded')), 20_000);
  function onChange({ b }) {
    clearTimeout(timer);
    resolve(b);
  }
  watchConfig(spec, { ...options, interval: 10, onChange });
  writeFileSync('b.yaml', 'b: 20');
});

console.log(JSON.stringify({ jobs: await runJobs(process.env), imported, required, reloaded }));
