import { schema, walk } from 'holdtrue';
import * as formats from 'holdtrue/formats';
import { toJSONSchema } from 'holdtrue/json-schema';
import { ru } from 'holdtrue/locales';
import { misdefined, refuses, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { email, hostname, url } = formats;

describe('the message of a format', () => {
  for (const [name, format] of Object.entries(formats).filter(([, format]) => format.with)) {
    it(`words the issue of ${name}, and changes nothing else`, () => {
      for (const wording of ['No', { message: 'No' }, () => 'No', { message: () => 'No' }]) {
        const worded = format.with(wording);
        refuses(() => warm(worded, 'é')('é', { locale: ru }), 'No', 'INVALID_FORMAT');
        assert.equals(String(worded), name);
        assert.equals(toJSONSchema(worded), toJSONSchema(format));
      }
    });
  }

  it('is a function of the text, also where an option refuses it', () => {
    const link = schema(url.with({ protocols: 'https', message: (text) => `Not ${text}` }));
    refuses(() => link('x'), 'Not x');
    refuses(() => link('ftp://a'), 'Not ftp://a');
  });

  it('leaves a wrong type and later bounds their own messages', () => {
    const short = schema(email.with('No').length.max(3));
    refuses(() => short(1), 'Expected email with length <= 3 but got 1');
    refuses(() => short('a@bc'), 'Expected email with length <= 3 but got "a@bc"');
  });

  it('is not among the options that walk lists', () => {
    const found = [];
    walk(url.with({ protocols: 'https', message: 'No' }), (_, { bounds }) => found.push(bounds));
    assert.equals(found, [{ format: 'uri', formatOptions: { protocols: 'https' } }]);
  });

  it('is text or a function, and a format without options takes no others', () => {
    misdefined(() => email.with({ message: 1 }), 'Invalid message 1');
    misdefined(() => hostname.with({ local: true }), 'Invalid option of hostname "local"');
  });
});
