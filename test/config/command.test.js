import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unwrap } from 'holdtrue';
import { loadConfig } from 'holdtrue/config';
import { runCommand } from '../../lib/config/cli/command.ts';
import { root, scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';

const FILES = {
  'schema.js': `import * as h from 'holdtrue';
    export default h.schema({
      port: h.meta(h.withDefault(h.integer.min(1), 80), { description: 'Where to listen.\\nOr | not.', env: 'PORT' }),
      db: { host: h.string, password: h.withDefault(h.secret(h.literal('hunter2')), 'hunter2') },
      tags: h.withDefault(h.array(h.string), ['a b', 'c']),
      tls: h.opt({ cert: h.string }),
      mail: h.withDefault({ from: h.string, token: h.secret(h.string) }, { from: "it's #1", token: 'hunter2' }),
      id: h.withDefault(h.string, () => 'hunter2'),
    });`,
  'compiled.cjs': 'exports.__esModule = true; exports.default = { a: (value) => value === 1 };',
  'named.js': 'export const schema = {};',
  'schemas/main.json': `{ "type": "object", "required": ["db"], "properties": {
    "port": { "type": "integer", "maximum": 9223372036854775807 }, "db": { "$ref": "db.yaml" } } }`,
  'schemas/db.yaml': `type: object
required: [host]
properties:
  host: { type: string, description: The server }
  password: { type: string, writeOnly: true, default: hunter2 }
  key: { type: string, format: password, default: hunter2 }`,
  'broken.json': '{\n"type": }',
  'invalid.json': '{ "type": "text" }',
  'good.yaml': 'db:\n  host: h',
  'bad.yaml': 'port: x\ndb:\n  hots: h',
  'part.toml': 'port = 1',
  'bad.env': '\nPORT=0',
  'refers.conf': 'db:\n  host: ${H}',
};

describe('the command', () => {
  let folder;
  before(() => {
    folder = scratch('command');
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    process.chdir(folder);
  });
  after(() => {
    process.chdir(root);
    rmSync(folder, { recursive: true });
  });

  const run = (line, env = {}) => runCommand(line.split(' ').filter(Boolean), env);
  async function placesOf(line, env) {
    const { status, stdout, stderr } = await run(line, env);
    assert.equals([status, stderr], [stdout ? 1 : 0, '']);
    return stdout.match(/^[^:]+:\d+(?=: )/gm) ?? [];
  }

  it('prints each problem with its file and line', async () => {
    assert.equals(await run('check --schema schema.js bad.yaml bad.env'), {
      status: 1,
      stderr: '',
      stdout: `bad.yaml:1: Expected property "port" to be integer >= 1 but got "x"
bad.yaml:2: Missing property "db.host". Expected string: set DB_HOST
bad.yaml:3: Invalid property "db.hots". Did you mean "host"?
bad.env:2: (PORT) Expected property "port" to be integer >= 1 but got 0
`,
    });
  });

  it('takes the files as layers, or each alone', async () => {
    assert.equals(await placesOf('check --schema schema.js part.toml good.yaml'), []);
    assert.equals(await placesOf('check --schema schema.js --each part.toml good.yaml'), [
      'part.toml:1',
    ]);
  });

  it('reads a JSON Schema with the files that it refers to', async () => {
    assert.equals(await placesOf('check --schema=schemas/main.json good.yaml'), []);
    assert.equals(await placesOf('check --schema=schemas/main.json bad.yaml'), [
      'bad.yaml:1',
      'bad.yaml:2',
    ]);
  });

  it('reads the default export of a module that was compiled to CommonJS', async () => {
    assert.match(
      (await run('check --schema compiled.cjs part.toml')).stdout,
      'Missing property "a"',
    );
  });

  it('counts a file that cannot be read as a problem', async () => {
    assert.equals(await placesOf('check --schema schema.js none.yaml broken.json'), [
      'none.yaml:1',
      'broken.json:2',
    ]);
  });

  it('reads the variables of the process only if asked', async () => {
    const line = 'check --schema schema.js --format yaml --expand refers.conf';
    assert.equals(await placesOf(line, { H: 'h' }), ['refers.conf:2']);
    assert.equals(await placesOf(`${line} --env`, { H: 'h' }), []);
  });

  for (const [line, message] of [
    ['', 'Usage:'],
    ['chekc', 'Unknown command "chekc". Did you mean "check"?'],
    ['check good.yaml', 'Name the schema with --schema'],
    ['check --schema', "Option '--schema <value>' argument missing"],
    ['check --shema a good.yaml', 'Unknown option "--shema". Did you mean "--schema"?'],
    ['check --schema schema.js', 'Name at least one file to check'],
    ['check --schema none.json good.yaml', 'Cannot use the schema none.json: File not found'],
    ['check --schema broken.json good.yaml', 'broken.json:2: Invalid JSON: expected a value'],
    ['check --schema invalid.json good.yaml', 'Invalid "type"'],
    [
      'check --schema good.yaml schemas/main.json',
      'no keyword of JSON Schema that checks anything',
    ],
    ['check --schema named.js good.yaml', 'The module has no default export'],
    [
      'env --schema schema.js --format html',
      'Unknown format "html". Expected one of: env, markdown',
    ],
    ['env --schema schema.js extra', 'Unexpected argument "extra"'],
  ]) {
    it(`exits with 2 for "${line}"`, async () => {
      const { status, stdout, stderr } = await run(line);
      assert.equals([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  it('prints its help', async () => {
    for (const line of ['--help', 'check -h']) {
      const { status, stdout } = await run(line);
      assert.equals([status, stdout.split('\n')[0]], [0, 'Usage:']);
    }
  });

  it('prints a .env.example without secrets', async () => {
    assert.equals(
      (await run('env --schema schema.js --prefix APP_')).stdout,
      `# Where to listen.
# Or | not.
# port: integer >= 1; has a default
# PORT=80

# db.host: string; required
APP_DB_HOST=

# db.password: text; has a default; secret
# Or name a file that holds it in APP_DB_PASSWORD_FILE
# APP_DB_PASSWORD=

# tags: [string]; has a default
# APP_TAGS='["a b","c"]'

# tls.cert: string; optional
# APP_TLS_CERT=

# mail.from: string; has a default
# APP_MAIL_FROM="it's #1"

# mail.token: string; has a default; secret
# Or name a file that holds it in APP_MAIL_TOKEN_FILE
# APP_MAIL_TOKEN=

# id: string; has a default
# APP_ID=
`,
    );
  });

  it('prints defaults that load as themselves', async () => {
    const { stdout } = await run('env --schema schema.js');
    writeFileSync('example.env', stdout.replace(/^# (?=[A-Z_]+=)/gm, ''));
    const { default: s } = await import(join(folder, 'schema.js'));
    const from = (...files) => unwrap(loadConfig(s, { files }));
    assert.equals(from('good.yaml', 'example.env'), from('good.yaml'));
  });

  it('prints a Markdown table, and takes writeOnly and passwords for secrets', async () => {
    assert.equals(
      (await run('env --schema schemas/main.json --format markdown')).stdout.split('\n').slice(2),
      [
        '| `PORT` | `integer <= 9223372036854776000` | no |  |  |',
        '| `DB_HOST` | `string` | yes |  | The server |',
        '| `DB_PASSWORD` | `string`, secret | no | not shown |  |',
        '| `DB_KEY` | `string`, secret | no | not shown |  |',
        '',
      ],
    );
    const { stdout } = await run('env --schema schema.js --format markdown');
    assert.match(stdout, '| `PORT` | `integer >= 1` | no | `80` | Where to listen. Or \\| not. |');
    assert.isFalse(stdout.includes('hunter2'));
  });

  it('runs as a program, with its status', () => {
    const args = [
      '--import',
      'tsx',
      'lib/config/cli/main.ts',
      'check',
      '--schema',
      join(folder, 'schema.js'),
    ];
    const { status, stdout } = spawnSync(process.execPath, [...args, join(folder, 'part.toml')], {
      cwd: root,
      encoding: 'utf8',
    });
    assert.equals(
      [status, stdout],
      [
        1,
        `${join(folder, 'part.toml')}:1: Missing property "db.host". Expected string: set DB_HOST\n`,
      ],
    );
  });
});
