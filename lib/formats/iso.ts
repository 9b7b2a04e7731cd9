import { demand } from '../issues/error.js';
import { format, type Format, type Syntax } from './format.js';

/**
 * What `isoTime.with` and `isoDateTime.with` take.
 *
 * @example
 * isoTime.with({ local: true })('09:30'); // true
 */
export interface TimeOptions {
  /** The time has no offset and may lack seconds, as `<input type="time">` and `datetime-local` send it. */
  local?: boolean | undefined;
}

const DATE = /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;
const TIME =
  /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const LOCAL_TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?$/;
const DURATION =
  /^P(?:\d+W|(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/;

/** RFC 3339 lets no unit be left out between two others. */
const SKIPPED_UNIT = /Y\d+D|H\d+S/;

const MINUTES_A_DAY = 1440;

function daysIn(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

function isDate(text: string): boolean {
  const [match, year, month, day] = DATE.exec(text) ?? [];
  return !!match && +day <= daysIn(+year, +month);
}

function isTime(text: string): boolean {
  const [match, hour, minute, second, sign, offsetHours = 0, offsetMinutes = 0] =
    TIME.exec(text) ?? [];
  if (second !== '60') return !!match;
  // A leap second belongs to the last minute of a day in UTC.
  const offset = (+offsetHours * 60 + +offsetMinutes) * (sign === '-' ? -1 : 1);
  return (+hour * 60 + +minute - offset + 1) % MINUTES_A_DAY === 0;
}

function local(isLocal: boolean): undefined {
  demand(typeof isLocal === 'boolean', 'local', isLocal);
}

/** A local time must not pass for the standard format in a JSON Schema, so it has its own name. */
function timeFormat(plain: Syntax, isLocal: Syntax['test']): Format<TimeOptions> {
  const syntax = {
    name: `${plain.name} without an offset`,
    standard: `${plain.standard}-local`,
    test: isLocal,
  };
  return format<TimeOptions>(plain, {
    options: { local },
    syntax: (options) => (options.local ? syntax : undefined),
  });
}

/**
 * A day of the calendar, as RFC 3339 writes it.
 *
 * @example
 * isoDate('2024-02-29'); // true
 */
export const isoDate: Format = /* @__PURE__ */ format({
  name: 'isoDate',
  standard: 'date',
  test: isDate,
});

/**
 * A time of day with seconds and an offset, as RFC 3339 writes it.
 *
 * @example
 * isoTime('09:30:00+05:00'); // true
 */
export const isoTime: Format<TimeOptions> = /* @__PURE__ */ timeFormat(
  { name: 'isoTime', standard: 'time', test: isTime },
  (text) => LOCAL_TIME.test(text),
);

/**
 * A moment: an `isoDate`, `T` and an `isoTime`.
 *
 * @example
 * isoDateTime(new Date().toISOString()); // true
 */
export const isoDateTime: Format<TimeOptions> = /* @__PURE__ */ timeFormat(
  {
    name: 'isoDateTime',
    standard: 'date-time',
    test: (text) =>
      isDate(text.slice(0, 10)) && /t/i.test(text.charAt(10)) && isTime(text.slice(11)),
  },
  (text) => isDate(text.slice(0, 10)) && text[10] === 'T' && LOCAL_TIME.test(text.slice(11)),
);

/**
 * A length of time in whole units, as RFC 3339 writes it.
 *
 * @example
 * isoDuration('P1DT12H'); // true
 */
export const isoDuration: Format = /* @__PURE__ */ format({
  name: 'isoDuration',
  standard: 'duration',
  test: (text) => DURATION.test(text) && !SKIPPED_UNIT.test(text),
});
