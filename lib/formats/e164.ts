import { format, type Format } from './format.js';

/**
 * A phone number in international form: `+` and 7 to 15 digits, the first of which is not 0.
 *
 * @example
 * e164('+12025550123'); // true
 */
export const e164: Format = /* @__PURE__ */ format({
  name: 'e164',
  test: (text) => /^\+[1-9]\d{6,14}$/.test(text),
});
