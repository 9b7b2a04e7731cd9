import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import * as formats from 'holdtrue/formats';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { en, formMessages } from 'holdtrue/locales';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { array, date, integer, literal, meta, number, one, schema, string } = h;
const { email, ip, url } = formats;
const messagesOf = (spec, value, options) =>
  schema(spec, { locale: formMessages, ...options })
    .safeParse(value)
    .error.issues.map(({ message }) => message);

describe('formMessages', () => {
  for (const [spec, value, demand] of [
    [string, undefined, 'is required'],
    [string.regexp(/a/), 1, 'must be text'],
    [url, 1, 'must be text'],
    [number.min(1), 'x', 'must be a number'],
    [h.all(integer, () => true), 'x', 'must be a whole number'],
    [integer, 1.5, 'must be a whole number'],
    [h.boolean, 'x', 'must be yes or no'],
    [date, 'x', 'must be a valid date'],
    [array(string), 'x', 'must be a list'],
    [h.instance(File), 'x', 'must be a file'],
    [h.json(string), '{', 'must be valid JSON'],
    [formats.duration, '3 days', 'must be a number with one of these units: ms, s, m, h, d, w'],
    [formats.duration, true, 'must be a duration'],
    [formats.byteSize, true, 'must be a size'],
    [string.length.min(8).regexp(/\d/), 'abc', 'must be at least 8 characters'],
    [string.length.min(1), '', 'must not be empty'],
    [string.length.range(0, 1), 'ab', 'must be at most 1 character'],
    [string.length.min(1).regexp(/\d/), 'abc', 'is not in the right format'],
    [string.startsWith('#'), 'a', 'must start with "#"'],
    [number.range(1, 5), 0, 'must be at least 1'],
    [h.bigint.range(1n, 5n), 6n, 'must be at most 5'],
    [number.above(0), 0, 'must be greater than 0'],
    [number.below(0), 0, 'must be less than 0'],
    [number.multipleOf(0.5), 0.7, 'must be a multiple of 0.5'],
    [array(string).length.min(1), [], 'must have at least 1 item'],
    [h.tuple([number, number]), [1, 2, 3], 'must have at most 2 items'],
    [h.setOf(number).size.max(0), new Set([1]), 'must have at most 0 items'],
    [array(number).unique(), [1, 1], 'must not have duplicates'],
    [
      array({ userId: number }).unique('userId'),
      [{ userId: 1 }, { userId: 1 }],
      'must not have two items with the same user ID',
    ],
    [date.min(new Date('2020-01-02')), new Date(0), 'must be on or after 2020-01-02'],
    [
      date.max(new Date('1960-01-02T09:30Z')),
      new Date(0),
      'must be on or before 1960-01-02 09:30 UTC',
    ],
    [date.future, new Date(0), 'must be in the future'],
    [literal('a', 'b'), 'c', 'must be one of the available options'],
    [literal(true), false, 'must be checked'],
    [h.not(string), 'a', 'is not allowed'],
    [h.refine(string, () => false, { code: 'MINE' }), 'a', 'is not valid'],
    [h.refine(string, () => false, { code: 'STRING_TOO_SHORT' }), 'a', 'is too short'],
    [one(literal(''), email), 'a', 'must be a valid email address'],
    [one(integer.max(0), integer.min(9)), 5, 'is not valid'],
    [email.with({ dotless: false }), 'a@b', 'must be a valid email address'],
    [
      url.with({ protocols: ['http', 'https'] }),
      'ftp://a',
      'must be a URL that starts with http or https',
    ],
    [ip.with({ scope: 'public' }), '10.0.0.1', 'must be a public IP address'],
    [ip.with({ cidr: true }), 'x', 'must be a valid IP subnet'],
    [formats.isoTime.with({ local: true }), 'x', 'must be a valid time'],
    [fromJSONSchema({ type: 'string', minLength: 2 }), 'a', 'must be at least 2 characters'],
  ]) {
    it(`says that ${spec} ${demand}`, () => {
      assert.equals(messagesOf({ field: spec }, { field: value }), [`Field ${demand}`]);
    });
  }

  it('has words of its own for every format', () => {
    const all = Object.values(formats).filter((format) => format.with);
    const messages = all.flatMap((format) => messagesOf(format, 'é'));
    assert.equals(new Set(messages).size, all.length);
    for (const message of messages) assert.match(message, /^This value must be [^é]+$/);
  });

  it('has a message for every code and form, and none shows the value or the validator', () => {
    const ids = [...new Set([...Object.keys(h.codes), ...Object.keys(en)])];
    assert.equals(Object.keys(formMessages).sort(), ids.sort());
    const facts = { path: 'a', key: 'a', expected: '/#/', actual: '#' };
    assert.equals(
      ids.filter((id) => /#|undefined/.test(formMessages[id](facts))),
      [],
    );
  });

  it('makes words of a key', () => {
    const keys = {
      firstName: 'First name',
      last_name: 'Last name',
      'zip-code': 'Zip code',
      POSTAL_CODE: 'Postal code',
      homeURL: 'Home URL',
      PDFFile: 'PDF file',
      addressLine2: 'Address line 2',
      ipv4: 'Ipv4',
      имяОтца: 'Имя отца',
      _: 'This value',
    };
    for (const [key, words] of Object.entries(keys))
      assert.equals(messagesOf({ a: { [key]: string } }, { a: {} }), [`${words} is required`]);
  });

  it('counts the items of a list from 1, and uses labels', () => {
    const spec = {
      luckyNumbers: array(array(number)),
      cc: meta(array(email), { label: 'Copies' }),
      rows: meta(array({ unitPrice: number }), { label: 'Lines' }),
      pw: meta(string, { label: 'your password' }),
    };
    assert.equals(messagesOf(spec, { luckyNumbers: [[1, 'x']], cc: ['x'], rows: [{}] }), [
      'Item 2 of item 1 of lucky numbers must be a number',
      'Item 1 of Copies must be a valid email address',
      'Unit price is required',
      'your password is required',
    ]);
  });

  it('names each broken bound under everyBound, and gives way to a message of the user', () => {
    const password = string.length.min(8).regexp(/\d/, 'Add a digit');
    assert.equals(messagesOf({ password }, { password: 'a' }, { everyBound: true }), [
      'Password must be at least 8 characters',
      'Add a digit',
    ]);
  });

  it('words the refusals of a writer and of a form', () => {
    const writer = schema({ age: integer.min(0) }, { locale: formMessages }).write({ age: 1 });
    refuses(() => (writer.age = -1), 'Age must be at least 0');
    refuses(() => delete writer.age, 'Age is required');
    const form = fromForm({}, { maxFields: 1 });
    refuses(
      () => form.parse({ a: '', b: '' }, { locale: formMessages }),
      'The form has too many fields',
    );
  });
});
