import { schema, walk } from 'holdtrue';
import { isoDateTime, isoTime } from 'holdtrue/formats';
import { toJSONSchema } from 'holdtrue/json-schema';
import { ru } from 'holdtrue/locales';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const time = isoTime.with({ local: true });
const moment = isoDateTime.with({ local: true });
const GOOD = ['00:00', '23:59', '09:30:15', '09:30:15.5', '09:30:15.123'];
const BAD = ['', '9:30', '24:00', '09:60', '23:59:60', '09:30.5', '09:30:', '09:30:00Z', '09:30\n'];

describe('a local time', () => {
  for (const [validator, prefix] of [
    [time, ''],
    [moment, '2024-02-29T'],
  ]) {
    it(`as ${validator} takes what its input sends, and so does its JSON Schema`, () => {
      const pattern = new RegExp(toJSONSchema(validator).pattern, 'u');
      const accepted = (test) => [...GOOD, ...BAD].filter((text) => test(prefix + text));
      assert.equals(accepted(validator), GOOD);
      assert.equals(
        accepted((text) => pattern.test(text)),
        GOOD,
      );
    });
  }

  it('has the same days in its JSON Schema', () => {
    const { pattern, ...rest } = toJSONSchema(moment);
    const digits = (number, length) => String(number).padStart(length, '0');
    const days = [];
    for (let year = 0; year < 10_000; year++) days.push(`${digits(year, 4)}-02-29`);
    for (let month = 0; month <= 13; month++)
      for (let day = 0; day <= 32; day++) days.push(`2023-${digits(month, 2)}-${digits(day, 2)}`);
    const exported = new RegExp(pattern, 'u');
    const texts = days.map((day) => `${day}T10:00`);
    assert.equals(
      texts.filter((text) => exported.test(text) !== moment(text)),
      [],
    );
    assert.isUndefined(rest.format);
  });

  it('has a name of its own in walk and in messages', () => {
    const found = [];
    walk(time, (_, { bounds }) => found.push(bounds));
    assert.equals(found, [{ format: 'time-local', formatOptions: { local: true } }]);
    refuses(() => schema(time)('x'), 'Expected isoTime without an offset but got "x"');
    refuses(() => schema(time.length.max(5))('x', { locale: ru }), /без часового пояса/);
  });

  it('is asked for with true alone', () => {
    assert.isFalse(isoTime.with({ local: false })('09:30'));
    misdefined(() => isoTime.with({ local: 'yes' }), 'Invalid local "yes"');
  });
});
