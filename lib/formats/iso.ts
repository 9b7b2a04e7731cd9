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

const DATE = '\\d\\d\\d\\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])';
const CLOCK = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const SECONDS = ':(?:[0-5]\\d|60)(?:\\.\\d+)?';
const LOCAL_SECONDS = '(?::[0-5]\\d(?:\\.\\d+)?)?';
const OFFSET = '(?:[Zz]|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)';

const whole = (...parts: string[]): RegExp => new RegExp(`^${parts.join('')}$`);

const DAY = /* @__PURE__ */ whole(DATE);
const TIME = /* @__PURE__ */ whole(CLOCK, SECONDS, OFFSET);
const LOCAL_TIME = /* @__PURE__ */ whole(CLOCK, LOCAL_SECONDS);
const DATE_TIME = /* @__PURE__ */ whole(DATE, '[Tt]', CLOCK, SECONDS, OFFSET);
const LOCAL_DATE_TIME = /* @__PURE__ */ whole(DATE, 'T', CLOCK, LOCAL_SECONDS);
const DURATION =
  /^P(?:\d+W|(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/;

/** RFC 3339 lets no unit be left out between two others. */
const SKIPPED_UNIT = /Y\d+D|H\d+S/;

const MINUTES_A_DAY = 1440;

/** The code of the character `0`. */
const ZERO = 48;

/** The number that the two digits at an index make. Reading them in place allocates nothing. */
const twoDigits = (text: string, index: number): number =>
  (text.charCodeAt(index) - ZERO) * 10 + text.charCodeAt(index + 1) - ZERO;

function daysIn(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** For a text that starts with a well-formed date: whether its month has that day. */
function dayExists(text: string): boolean {
  const day = twoDigits(text, 8);
  return (
    day <= 28 || day <= daysIn(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5))
  );
}

const minutesAt = (text: string, index: number): number =>
  twoDigits(text, index) * 60 + twoDigits(text, index + 3);

/** For a well-formed time from `start` on: a leap second belongs to the last minute of a day in UTC. */
function secondExists(text: string, start: number): boolean {
  if (twoDigits(text, start + 6) < 60) return true;
  const sign = text.at(-6) === '-' ? -1 : 1;
  const offset = /z$/i.test(text) ? 0 : sign * minutesAt(text, text.length - 5);
  return (minutesAt(text, start) - offset + 1) % MINUTES_A_DAY === 0;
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
  test: (text) => DAY.test(text) && dayExists(text),
});

/**
 * A time of day with seconds and an offset, as RFC 3339 writes it.
 *
 * @example
 * isoTime('09:30:00+05:00'); // true
 */
export const isoTime: Format<TimeOptions> = /* @__PURE__ */ timeFormat(
  { name: 'isoTime', standard: 'time', test: (text) => TIME.test(text) && secondExists(text, 0) },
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
    test: (text) => DATE_TIME.test(text) && dayExists(text) && secondExists(text, 11),
  },
  (text) => LOCAL_DATE_TIME.test(text) && dayExists(text),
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
