import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

const node = (script) => [process.execPath, ['--import', 'tsx', script]];

describe('the config examples', () => {
  it('serve with a config from layers', async () => {
    const env = { NODE_ENV: 'production', PORT: '0', SHOP_LOG_LEVEL: 'debug' };
    const server = spawn(...node('examples/config/server.js'), { cwd: root, env });
    const closed = once(server, 'close');
    const lines = [];
    try {
      for await (const line of createInterface(server.stdout)) {
        lines.push(line.replace(/[ │']+/g, ' ').trim());
        if (line.startsWith('Listening')) break;
      }
      const response = await fetch(lines.at(-1).replace('Listening on ', ''));
      assert.equals(await response.text(), 'shop 1.10\n');
    } finally {
      server.kill();
      server.stdout.destroy();
      await closed;
    }
    assert.equals(lines.slice(7, 11), [
      '4 db.host db.internal examples/config/production.toml:3',
      '5 db.poolSize 20 examples/config/production.toml:4',
      '6 db.password [redacted] examples/config/secrets.env:2',
      '7 log.level debug SHOP_LOG_LEVEL',
    ]);
  });

  it('show the report for a config with mistakes at the start', () => {
    const output = execFileSync(...node('examples/start.js'), { cwd: root, encoding: 'utf8' });
    assert.equals(
      output.slice(output.indexOf('  Invalid config')).replaceAll('examples/config/', ''),
      `  Invalid config: 7 problems
  - SHOP_LOG_LEVL: Unknown variable "SHOP_LOG_LEVL". Did you mean "SHOP_LOG_LEVEL"?
  - mistakes.yaml:1: Expected property "version" to be string but got 1.10. Without quotes it is a number: put it in quotes
  - mistakes.yaml:3: Expected property "http.port" to be integer >= 0 and <= 65535 but got 80800
  - Missing property "db.host". Expected string: set SHOP_DB_HOST
  - mistakes.yaml:6: Expected property "db.password" to be string with length >= 8 but got [redacted]
  - mistakes.yaml:5: Invalid property "db.poolsize". Did you mean "poolSize"?
  - SHOP_LOG_COLOR: Expected property "log.color" to be boolean but got "maybe"
`,
    );
  });
});
