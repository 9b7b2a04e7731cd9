import { isoDate, isoDateTime, isoDuration, isoTime } from 'holdtrue/formats';
import { examples } from './examples.js';
import { assert } from '../support/referee.js';

examples(
  'isoDate',
  isoDate,
  ['0000-02-29', '9999-12-31'],
  ['', '2024-1-01', '2024-13-01', '2024-01-00', '20240101', '2024-01-01\n'],
);
examples(
  'isoTime',
  isoTime,
  ['09:30:00Z', '09:30:00.123456789z', '04:59:60+05:00', '18:59:60-05:00'],
  ['', '09:30:00', '09:30Z', '24:00:00Z', '09:30:00.Z', '09:30:00+0500', '23:59:60+05:00'],
);
examples(
  'isoDateTime',
  isoDateTime,
  ['2024-02-29T09:30:00.000Z', '2024-02-29t09:30:00-03:30'],
  ['', '2024-02-29', '2023-02-29T09:30:00Z', '2024-02-29 09:30:00Z', '2024-02-29T09:30:00'],
);
examples(
  'isoDuration',
  isoDuration,
  ['P3W', 'PT90M', 'P1YT5S', 'P1Y0M3DT4H0M6S'],
  ['', 'P', 'P3DT', 'P3W1D', 'P1Y3D', 'PT4H6S', 'PT1.5S', 'p1d'],
);

describe('the calendar', () => {
  it('has the same days as Date', () => {
    const pad = (n) => String(n).padStart(2, '0');
    for (const year of [1900, 2000, 2023, 2024]) {
      for (let month = 1; month <= 12; month++) {
        for (let day = 1; day <= 32; day++) {
          const text = `${year}-${pad(month)}-${pad(day)}`;
          assert.equals(isoDate(text), new Date(year, month - 1, day).getDate() === day, text);
        }
      }
    }
  });
});
