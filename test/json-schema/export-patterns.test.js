import * as h from 'holdtrue';
import * as formats from 'holdtrue/formats';
import { fromJSONSchema, toJSONSchema } from 'holdtrue/json-schema';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { dice } from './documents.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3000);

const patternOf = (regexp) => toJSONSchema(h.string.regexp(regexp)).pattern;

describe('an exported pattern', () => {
  for (const [source, expected] of [
    ['^[\\w-.]+$', '^[\\w\\-.]+$'],
    ['^[a-z0-9-]+\\.\\/(?<n>\\d{2,})\\k<n>\\1$', '^[a-z0-9-]+\\.\\/(?<n>\\d{2,})\\k<n>\\1$'],
    ['\\_\\-\\@\\ ', '_-@ '],
    ['{a}]', '\\{a\\}\\]'],
    ['\\p{L}\\u{2}', 'p\\{L\\}u{2}'],
    ['\\101\\8', '\\x41\\x38'],
    ['(?=a)*', '(?:(?=a))*'],
    ['a😀b', 'a😀b'],
    ['[\\u0080-\\uffff-]', '[\\u0080-\\uffff\\-\\u{10000}-\\u{10FFFF}]'],
  ]) {
    it(`says /${source}/ in Unicode mode`, () =>
      assert.equals(patternOf(new RegExp(source)), expected));
  }

  it('stays as it is if it has that mode', () => assert.equals(patternOf(/\p{L}/u), '\\p{L}'));

  it('cannot speak of half a character', () => {
    for (const source of ['[😀]', '😀+', '\\ud83d', '[\\ud800-\\udbff]']) {
      const { code } = thrownBy(() => patternOf(new RegExp(source)));
      assert.equals(code, 'E_JSON_SCHEMA_INEXPRESSIBLE');
    }
  });

  it('is rewritten in a loaded document too', () => {
    const patternProperties = { '\\_': { minimum: 1 }, _: { maximum: 2 } };
    const document = toJSONSchema(fromJSONSchema({ pattern: '\\@', patternProperties }));
    assert.equals(document.pattern, '@');
    assert.equals(document.patternProperties, { _: { allOf: [{ minimum: 1 }, { maximum: 2 }] } });
  });

  it('matches what the original does, for random ones', () => {
    const pieces = String.raw`\ \ \ [ [ ] ] [^ - - ( ) (?= (?<! (?: (?<n> \k<n> { } {1} {1,} , * + ? | ^ $ . \w \d \S \b \B \c a b c k p u x _ / 0 1 2 8 \x41 \u0061`;
    const characters = [...'abckpuxAB_-,{}[]^\\/.0128 \0\x01\x02\b\x11\x1f\n'];
    let compared = 0;
    for (let seed = 0; seed < ROUNDS; seed++) {
      const d = dice(seed);
      const source = d.some(1, 7, () => d.pick(pieces.split(' '))).join('');
      let original;
      try {
        original = new RegExp(source);
      } catch {
        continue;
      }
      const rewritten = new RegExp(patternOf(original), 'u');
      const own = [...source.replaceAll('\\', '')];
      const texts = d.some(20, 20, () =>
        d.some(1, 4, () => d.pick(d.pick([own, characters])) ?? '').join(''),
      );
      for (const text of [...texts, ...characters, source, own.join('')])
        assert.equals(
          text.replace(rewritten, '<$&>'),
          text.replace(original, '<$&>'),
          `/${source}/ on ${text}`,
        );
      compared++;
    }
    assert.greater(compared, ROUNDS / 5);
  });
});

describe('an exported format', () => {
  const { ip, ipv4, ipv6 } = formats;
  const addresses = [
    '10.0.255.1',
    '::',
    '1:2:3:4:5:6:7:8',
    'fe80::1:a',
    '1::',
    '::ffff:1.2.3.4',
    '1:2:3:4:5::7:8',
  ];
  const subnets = addresses.flatMap((address) =>
    ['', '/8', '/32', '/128'].map((end) => address + end),
  );
  const cases = [
    [formats.ascii, ['a b', 'é', '😀']],
    [formats.base16, ['', '0aFf']],
    [formats.base32, ['NBUQ====', 'MZXW6YTBOI======', 'MZXW6===', 'MZXW6YQ=']],
    [formats.base32hex, ['D1KG====', 'CPNMUOJ1E8======', 'CPNMU===', 'CPNMUOG=']],
    [formats.base64, ['aGk=', 'aG+/aQ==']],
    [formats.base64url, ['-_8', 'aGk=', 'aG-_aQ==']],
    [formats.e164, ['+1202555', '+120255501234567']],
    [formats.dataUrl, ['data:,a%20', 'DATA:a/b;c=%64;Base64,aGk%3d', 'data:;base64,%61G%2Bk']],
    [ip, addresses],
    ...[ip, ipv4, ipv6].flatMap((each) =>
      [true, 'optional'].map((cidr) => [each.with({ cidr }), subnets]),
    ),
  ];

  /** A sample with a few characters put in, taken out or replaced. */
  function mutant(d, samples) {
    const characters = [...d.pick(samples)];
    const some = () => d.some(0, 1, () => d.pick([...d.pick(samples), ...'=0169:.%;, gZ\n']));
    d.some(0, 2, () => characters.splice(d.below(characters.length + 1), d.below(2), ...some()));
    return characters.join('');
  }

  for (const [validator, samples] of cases) {
    it(`reloads with the verdicts of ${validator}`, () => {
      const reloaded = fromJSONSchema(toJSONSchema(validator), { formats: true });
      const d = dice(1);
      const texts = d.some(ROUNDS, ROUNDS, () => mutant(d, samples));
      assert.equals(
        texts.filter((text) => reloaded(text) !== validator(text)),
        [],
      );
      assert.equals(new Set(texts.map(validator)).size, 2);
    });
  }

  it('reads megabytes of Base64', () => {
    const data = 'aGk+'.repeat(5e6);
    assert.isTrue(fromJSONSchema(toJSONSchema(formats.base64))(data));
    assert.isTrue(fromJSONSchema(toJSONSchema(formats.dataUrl))(`data:;base64,${data}`));
  });

  it('has the shape of a card number but not its check digit, so it cannot be negated', () => {
    const reloaded = fromJSONSchema(toJSONSchema(formats.creditCard));
    assert.equals(['4111 1111 1111 1111', '4111 1111 1111 1112', '4111'].map(reloaded), [
      true,
      true,
      false,
    ]);
    const { code } = thrownBy(() => toJSONSchema(h.not(formats.creditCard)));
    assert.equals(code, 'E_JSON_SCHEMA_INEXPRESSIBLE');
  });
});
