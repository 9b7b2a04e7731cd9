import sinon from 'sinon';
import {
  array,
  bigint,
  boolean,
  date,
  integer,
  json,
  map,
  number,
  object,
  one,
  opt,
  string,
} from 'holdtrue';
import { data, failure, places, report } from './folder.js';
import { assert } from '../support/referee.js';

describe('loadConfig: every format', () => {
  const id = '9007199254740993';
  for (const [name, text] of Object.entries({
    'a.json': `{ "id": ${id} }`,
    'a.yaml': `id: ${id}`,
    'a.toml': `id = ${id}`,
  })) {
    it(`gives a large integer of ${name} only to a bigint`, () => {
      for (const wide of [bigint, one(number, bigint)]) {
        assert.same(data({ id: wide }, { [name]: text }).id, 9007199254740993n);
      }
      for (const spec of [{ id: integer }, { id: number }, { id: string }, object.any]) {
        assert.equals(report(spec, { [name]: text }), [
          `${name}:1: Ambiguous value for "id": the integer is too large for a number to hold. Put it in quotes for a string, or declare a bigint`,
        ]);
      }
    });
  }

  for (const [name, text] of [
    ['a.json', '{ "version": 1.10 }'],
    ['a.yaml', 'version: 1.10'],
    ['a.toml', 'version = 1.10'],
  ]) {
    it(`never takes 1.10 in ${name} for a string`, () => {
      assert.equals(report({ version: string }, { [name]: text }), [
        `${name}:1: Expected property "version" to be string but got 1.10. Without quotes it is a number: put it in quotes`,
      ]);
    });
  }

  for (const [name, text, message] of [
    [
      'a.json',
      '{ "db": { "a": 1,\n"a": 1 } }',
      'a.json:2: Duplicate key "db.a", first set on line 1',
    ],
    ['a.yaml', 'db:\n  1: a\n  "1": b', 'a.yaml:3: Duplicate key "db.1", first set on line 2'],
    ['a.toml', '[db]\na = 1\n a = 2', 'a.toml:3: Duplicate key "a"'],
    ['a.toml', '[db]\n[db]', 'a.toml:2: Duplicate key "db"'],
    ['a.json', '{\n"a": 1\n"b": 2 }', 'a.json:3: Invalid JSON: expected ","'],
    [
      'a.json',
      '{ "a": "C:\\dir" }',
      'a.json:1: Invalid JSON: a backslash in a string must be doubled',
    ],
    ['a.yaml', 'a:\n\tb: 1', 'a.yaml:2: Invalid YAML: indent with spaces, not with tabs'],
    ['a.yaml', 'a: 1\n---\na: 2', 'a.yaml:3: Invalid YAML: the file has a second document'],
    [
      'a.yaml',
      'a: !env B',
      'a.yaml:1: Invalid YAML: a tag is not supported, or a value that starts with "!" needs quotes',
    ],
    [
      'a.yaml',
      'a: {{ b }}',
      'a.yaml:1: Invalid YAML: a key must be text; a value with "{{" needs quotes',
    ],
    [
      'a.yaml',
      'a: &a [*a]',
      'a.yaml:1: Invalid YAML: an alias has no anchor that ends before it, or a value with "*" needs quotes',
    ],
    ['a.yaml', '<<: 1', 'a.yaml:1: Invalid YAML: "<<" takes a map, or a list of maps'],
    ['a.toml', '\na = b', 'a.toml:2: Invalid TOML: invalid value'],
    [
      'a.toml',
      'a =\u00A01',
      'a.toml:1: Invalid TOML: invalid value. The line has a no-break or invisible space: type it again',
    ],
    [
      'a.json',
      '{ “a”: 1 }',
      'a.json:1: Invalid JSON: expected a string in double quotes, a finite number, true, false or null. The line has curly quotes: use straight ones',
    ],
    [
      'a.toml',
      '```toml\na = 1\n```',
      'a.toml:1: Invalid TOML: illegal character in key. The line is a Markdown fence: remove it',
    ],
    ['.env', 'A=1\nB', '.env:2: Invalid .env: the line is not an assignment such as NAME=value'],
    [
      '.env',
      'A="x\nB="y"',
      '.env:1: Invalid .env: a quote is not closed, or text follows the closing quote',
    ],
  ]) {
    it(`refuses ${JSON.stringify(text)} in ${name}`, () => {
      assert.equals(report(object.any, { [name]: text }), [message]);
    });
  }

  it('reads dates, small bigints and what json() describes', () => {
    const spec = { day: date, n: bigint, a: json(array(integer)), b: json(array(integer)) };
    assert.equals(data(spec, { 'a.yaml': 'day: 2030-01-31\nn: 0x10\na: [1]\nb: "[2]"' }), {
      day: new Date('2030-01-31'),
      n: 16n,
      a: [1],
      b: [2],
    });
  });

  it('does not read a quoted number as a number', () => {
    assert.equals(report({ port: integer }, { 'a.json': '{ "port": "80" }' }), [
      'a.json:1: Expected property "port" to be integer but got "80". In quotes it is a string: remove them',
    ]);
  });
});

describe('loadConfig: JSON', () => {
  it('allows comments, trailing commas and $schema', () => {
    const text = '// a\n{ "$schema": "x", /* b */ "a": [1,], }';
    assert.equals(data({ a: array(integer) }, { 'a.json': text }), { a: [1] });
  });
});

describe('loadConfig: YAML', () => {
  const db = { host: string, port: integer };

  it('resolves anchors and merge keys, and passes over undeclared templates', () => {
    const text = `
x-templates:
  one: &one { host: a, port: 1 }
other: &two { host: b, port: 2 }
main: { port: 3, <<: [*one, *two] }
copy: *two`;
    assert.equals(data({ main: db, copy: db }, { 'a.yaml': text }), {
      main: { host: 'a', port: 3 },
      copy: { host: 'b', port: 2 },
    });
  });

  it('does not take a misspelt key for a template', () => {
    const files = { 'a.yaml': 'mian: &a { host: a, port: 1 }\ncopy: *a' };
    assert.equals(places({ main: opt(db), copy: db }, files), [
      ['ADDITIONAL_PROPERTY', 'a.yaml:1'],
    ]);
  });

  it('overrides an alias without changing its anchor', () => {
    const files = { 'a.yaml': 'a: &a { host: h, port: 1 }\nb: *a' };
    const config = data({ a: db, b: db }, files, { env: { B_PORT: '2' } });
    assert.equals([config.a.port, config.b.port], [1, 2]);
  });

  it('refuses an alias bomb', () => {
    const level = (i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`;
    const text = ['a0: &a0 x', ...Array.from({ length: 30 }, (_, i) => level(i))].join('\n');
    assert.equals(report(object.any, { 'a.yaml': text }), [
      'a.yaml:7: Aliases repeat more than 100000 values',
    ]);
  });

  it('reads "no" as the schema wants it', () => {
    const files = { 'a.yaml': '---\ndebug: no\ncountry: NO\n---\n' };
    assert.equals(data({ debug: boolean, country: string }, files), {
      debug: false,
      country: 'NO',
    });
  });

  it('keeps keys as they are written', () => {
    assert.equals(data(map(string, integer), { 'a.yaml': '1.10: 1\n007: 2' }), {
      '1.10': 1,
      '007': 2,
    });
  });

  it('refuses a leading zero that changes the value in YAML 1.1', () => {
    assert.equals(places({ mode: integer }, { 'a.yaml': 'mode: 0755' }), [
      ['AMBIGUOUS_VALUE', 'a.yaml:1'],
    ]);
    assert.equals(data(array(integer), { 'a.yaml': '[0o755, 07, 09]' }), [493, 7, 9]);
  });

  it("prints nothing under the parser's debugging variables", () => {
    const sandbox = sinon.createSandbox();
    sandbox.stub(process, 'env').value({ LOG_STREAM: 'stdout', LOG_TOKENS: '1' });
    const printers = [sandbox.stub(console, 'log'), sandbox.stub(console, 'dir')];
    try {
      assert.equals(data({ a: integer }, { 'a.yaml': 'a: 1' }), { a: 1 });
      assert.same(console.log, printers[0]);
    } finally {
      sandbox.restore();
    }
    assert.equals(
      printers.map(({ callCount }) => callCount),
      [0, 0],
    );
  });
});

describe('loadConfig: TOML', () => {
  it('knows the line of every value', () => {
    const text = `# [not] a = "table"
text = """
a = "" \\""" # ]
"""""
'a.b' . "\\u0063" = '''
'''
list = [ # ,
  1979-05-27 07:32:00Z,
  { x.y = 1, z = [] },
]
[[row]]
[row.in]
a = 1
[[row]]
[[row.sub]]
0 = 'x'
`;
    const no = () => false;
    const spec = {
      text: no,
      'a.b': { c: no },
      list: array(one(no, no)),
      row: array({ in: opt({ a: no }), sub: opt(array({ 0: no })) }),
    };
    assert.equals(
      failure(spec, { 'a.toml': text }).issues.map(({ path, line }) => [path.join('/'), line]),
      [
        ['text', 2],
        ['a.b/c', 5],
        ['list/0', 8],
        ['list/1', 9],
        ['row/0/in/a', 13],
        ['row/1/sub/0/0', 16],
      ],
    );
  });

  it('gives a date to a date, and its text to a string', () => {
    const files = { 'a.toml': 'a = 1979-05-27 07:32:00-01:00\nb = 07:32:00' };
    assert.equals(data({ a: date, b: string }, files), {
      a: new Date('1979-05-27T08:32Z'),
      b: '07:32:00',
    });
  });

  for (const text of ['2030-02-30', '2030-01-31T09:00:00']) {
    it(`does not guess what moment ${text} is`, () => {
      assert.equals(places({ a: date }, { 'a.toml': `a = ${text}` }), [
        ['INVALID_TYPE', 'a.toml:1'],
      ]);
    });
  }
});

describe('loadConfig: .env', () => {
  for (const [text, expected] of [
    ['export A = b c # note', 'b c'],
    ['B=1\n  # note\nA=b', 'b'],
    ['A=first\nA=last', 'last'],
    ['A="b#c\\nd" # note', 'b#c\nd'],
    ["A='b\r\n\r\n# c\r\nB=d'", 'b\n\n# c\nB=d'],
    ['A="C:\\dir\\"', 'C:\\dir\\'],
    ["A=it's\nB='x'", "it's"],
    ['A=${B}', '${B}'],
    ['A=\nB="x"', undefined],
    ['A= # note', undefined],
    ['OTHER=b#c', undefined],
  ]) {
    it(`reads ${JSON.stringify(text)}`, () => {
      assert.same(data({ a: opt(string) }, { '.env': text }).a, expected);
    });
  }

  for (const text of ['A=b#c', 'A=#fff', 'A=“b”', 'A="b\\"c"']) {
    it(`refuses ${text}, which has two readings`, () => {
      assert.equals(places({ a: string }, { '.env': text }), [['AMBIGUOUS_VALUE', '.env:1']]);
    });
  }

  it('counts lines past a value that spans several', () => {
    assert.equals(places({ b: integer }, { '.env': 'A="\n\n"\nB=x\nC: 1' }), [
      ['INVALID_SYNTAX', '.env:5'],
      ['INVALID_TYPE', '.env:4'],
    ]);
  });
});
