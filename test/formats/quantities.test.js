import { array, nullable, opt, schema, secret, withDefault } from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { byteSize, duration } from 'holdtrue/formats';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { ru } from 'holdtrue/locales';
import { describeVariables } from '../../lib/config/cli/describe.ts';
import { data, report } from '../config/folder.js';
import { misdefined, refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const DURATION = 'duration in ms, s, m, h, d or w';
const BYTE_SIZE = 'byteSize in B, kB, KB, MB, GB, TB, PB, KiB, MiB, GiB, TiB or PiB';

const CASES = [
  {
    quantity: duration,
    name: DURATION,
    reads: {
      '30s': 30_000,
      '1.5h': 5_400_000,
      '1.1h': 3_960_000,
      '.5s': 500,
      '0.5ms': 0.5,
      '5m': 300_000,
      '1h30m': 5_400_000,
      '1d 1ms': 86_400_001,
      ' 2 w\r': 1_209_600_000,
      250: 250,
      '-0s': 0,
    },
    refused: [
      '',
      's',
      '5M',
      '1y',
      '1mo',
      '5S',
      '1h30',
      '1,5h',
      '1e3s',
      '1.s',
      '1:30',
      'PT1H',
      '1constructor',
      '9'.repeat(16),
    ],
  },
  {
    quantity: byteSize,
    name: BYTE_SIZE,
    reads: {
      '5MB': 5_000_000,
      '1MiB': 1_048_576,
      '512KiB': 524_288,
      '1 kB': 1000,
      '1KB': 1000,
      '1.1KiB': 1126,
      '4.35GB': 4_350_000_000,
      '1GiB': 2 ** 30,
      '1TiB': 2 ** 40,
      '1PiB': 2 ** 50,
      '1TB': 1e12,
      '1PB': 1e15,
      '7B': 7,
      0: 0,
    },
    refused: ['MB', '5M', '5mb', '5Mb', '5k', '512Mi', '1,000B', '1MB1B'],
  },
];

for (const { quantity, name, reads, refused } of CASES) {
  describe(name, () => {
    const { parse } = schema(quantity);

    it('parses text and numbers to the stored number', () => {
      for (const [text, amount] of Object.entries(reads))
        assert.equals([text, parse(text), parse(amount)], [text, amount, amount]);
    });

    it('lists the units for any other input', () => {
      for (const text of refused)
        refuses(
          () => parse(text),
          `Expected ${name} but got ${JSON.stringify(text)}`,
          'INVALID_FORMAT',
        );
      refuses(() => parse(true), `Expected ${name} but got true`, 'INVALID_TYPE');
      const units = name.split(' in ')[1].replace(' or ', ', ');
      assert.match(thrownBy(() => parse('5x', { locale: ru })).message, units);
    });

    it('stores only numbers that are not negative', () =>
      assert.equals(
        [0, '0', -1, NaN, Infinity].map((value) => quantity(value)),
        [true, false, false, false, false],
      ));

    it('exports the same input to JSON Schema', () => {
      const input = fromJSONSchema(toJSONSchema(quantity, { io: 'input' }));
      assert.equals(
        [...Object.keys(reads), ...refused].filter((text) => input(text)),
        Object.keys(reads),
      );
    });
  });
}

describe('a quantity', () => {
  const limits = { timeout: withDefault(duration.max('1m'), '30s'), body: opt(byteSize) };

  it('takes bounds as numbers or as text', () => {
    for (const [bounded, good, bad, code] of [
      [duration.min('1s'), '1000ms', '999ms', 'NUMBER_TOO_SMALL'],
      [duration.above(1000), '1001ms', '1s', 'NUMBER_TOO_SMALL'],
      [duration.max('1s'), '1s', '-1ms', 'NUMBER_TOO_SMALL'],
      [duration.max('1s').min(-1), '-1ms', '2s', 'NUMBER_TOO_LARGE'],
      [duration.below('1m'), '59s', '60s', 'NUMBER_TOO_LARGE'],
      [byteSize.range('1kB', '1KiB'), '1024B', '1025B', 'NUMBER_TOO_LARGE'],
      [byteSize.multipleOf('1KiB'), '1MiB', '1MB', 'NUMBER_NOT_MULTIPLE'],
      [byteSize, '1.5kB', '1.5B', 'NOT_INTEGER'],
    ]) {
      const { safeParse } = schema(bounded);
      assert.equals(
        [safeParse(good).error, safeParse(bad).error.issues[0].code],
        [undefined, code],
      );
    }
    refuses(() => schema(duration.max('1s', 'Too long')).parse('2s'), 'Too long');
    misdefined(() => duration.max('1y'), `Invalid ${DURATION} "1y"`);
  });

  it('holds its bounds under a writer', () => {
    const writer = schema(limits).write({ timeout: 1 });
    refuses(
      () => (writer.timeout = 60_001),
      'Expected property "timeout" to be number >= 0 and <= 60000 but got 60001',
    );
  });

  it('is read from variables, flags and every format of file', () => {
    const expected = { timeout: 5000, body: 1024 };
    assert.equals(
      data(limits, {}, { env: { TIMEOUT: '5000' }, argv: ['--body', '1KiB'] }),
      expected,
    );
    for (const [file, text] of Object.entries({
      'a.json': '{ "timeout": "5s", "body": 1024 }',
      'a.yaml': 'timeout: 5s\nbody: 1 KiB',
      'a.toml': 'timeout = 5_000\nbody = "1KiB"',
      '.env': 'TIMEOUT=5s\nBODY=1KiB',
    }))
      assert.equals(data(limits, { [file]: text }), expected);
    assert.equals(
      data(
        { waits: array(duration), ttl: nullable(duration) },
        {},
        { env: { WAITS: '1s, 2', TTL: 'null' } },
      ),
      { waits: [1000, 2], ttl: null },
    );
    assert.equals(report({ ttl: secret(duration) }, {}, { env: { TTL: '1y' } }), [
      `TTL: Expected property "ttl" to be ${DURATION} but got [redacted]`,
    ]);
  });

  it('is read from a form', () => {
    const parse = (query) => schema(fromForm(limits)).parse(new URLSearchParams(query));
    assert.equals(parse('timeout=&body=5MB'), { timeout: 30_000, body: 5e6 });
    assert.equals(parse('timeout=250&body='), { timeout: 250 });
    refuses(() => parse('body=5M'), `Expected property "body" to be ${BYTE_SIZE} but got "5M"`);
  });

  it('shows its units and its default in the list of variables', () => {
    const [{ type, shownDefault }] = describeVariables(limits, '').variables;
    assert.equals([type, shownDefault], [DURATION, '30s']);
  });

  it('exports the stored number to JSON Schema', () =>
    assert.equals(toJSONSchema(schema(limits)).properties, {
      timeout: { type: 'number', minimum: 0, maximum: 60_000, default: 30_000 },
      body: { type: 'integer', minimum: 0 },
    }));
});
