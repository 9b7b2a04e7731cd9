import { schema } from 'holdtrue';
import { byteSize, duration } from 'holdtrue/formats';
import { kaa, ru, uz } from 'holdtrue/locales';
import { assert } from '../support/referee.js';

const messageOf = (validator, input, locale) =>
  schema(validator, { locale }).safeParse(input).error.issues[0].message;

describe('durations and sizes in a locale', () => {
  it('lists the units for text that has none of them', () => {
    assert.equals(
      messageOf(duration, '3 days', ru),
      'Значение должно быть длительностью в одной из единиц (ms, s, m, h, d, w), получено: "3 days"',
    );
  });

  for (const [name, locale] of Object.entries({ kaa, ru, uz })) {
    it(`leaves no English name in ${name}`, () => {
      assert.match(messageOf(byteSize, '5mb', locale), 'B, kB, KB, MB');
      for (const validator of [duration, byteSize]) {
        for (const input of ['5x', true])
          assert.isFalse(/duration|byteSize| or /.test(messageOf(validator, input, locale)));
      }
    });
  }
});
