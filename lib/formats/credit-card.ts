import { format, type Format } from './format.js';

const CARD_NUMBER = /^[1-9](?:[ -]?\d){11,18}$/;

/** The Luhn check: every second digit from the right counts as the digit sum of its double. */
function hasCheckDigit(text: string): boolean {
  let sum = 0;
  let doubles = false;
  for (let index = text.length - 1; index >= 0; index--) {
    if (text[index] === ' ' || text[index] === '-') continue;
    const digit = +text[index];
    sum += doubles ? digit * 2 - (digit > 4 ? 9 : 0) : digit;
    doubles = !doubles;
  }
  return sum % 10 === 0;
}

/**
 * A payment card number: 12 to 19 digits with a valid check digit, which spaces or hyphens may group.
 *
 * @example
 * const payment = object({ card: secret(creditCard) });
 */
export const creditCard: Format = /* @__PURE__ */ format({
  name: 'creditCard',
  test: (text) => CARD_NUMBER.test(text) && hasCheckDigit(text),
});
