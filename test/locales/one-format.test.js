import { integer, meta, schema } from 'holdtrue';
import * as formats from 'holdtrue/formats';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { en, formMessages, ru } from 'holdtrue/locales';
import { assert } from '../support/referee.js';

const { email, isoTime, url, uuid } = formats;

const issueOf = (validator, value, locale) =>
  schema({ a: validator }, { locale }).check({ a: value })[0];

const rewording = (name, base) => ({ ...base, [`format:${name}`]: ({ path }) => `Check ${path}` });

describe('a locale that rewords one format', () => {
  it('knows each format by the name of its export', () => {
    const all = Object.entries(formats).filter(([, each]) => each.type === 'string');
    assert.greater(all.length, 15);
    for (const [name, format] of all)
      assert.equals(issueOf(format, 'é é', rewording(name)).message, 'Check a', name);
  });

  for (const [what, name, validator, value] of [
    ['an option that fails', 'email', email.with({ dotless: false }), 'a@b'],
    ['another syntax', 'isoTime', isoTime.with({ local: true }), 'x'],
    ['a loaded schema', 'url', fromJSONSchema({ format: 'uri' }, { formats: true }), 'x'],
  ]) {
    it(`covers ${what}, and changes only the message`, () => {
      const expected = { ...issueOf(validator, value), message: 'Check a' };
      assert.equals(issueOf(validator, value, rewording(name)), expected);
    });
  }

  it('leaves other formats, other faults and your own messages', () => {
    for (const base of [en, ru, formMessages]) {
      for (const [validator, value] of [
        [url, 'x'],
        [uuid, 'x'],
        [integer, 'x'],
        [email, 1],
        [email, undefined],
        [email.length.max(3), 'ab@c.de'],
        [email.with('Mine'), 'x'],
        [meta(email, { message: 'Mine' }), 'x'],
      ])
        assert.equals(
          issueOf(validator, value, rewording('email', base)),
          issueOf(validator, value, base),
        );
    }
  });
});
