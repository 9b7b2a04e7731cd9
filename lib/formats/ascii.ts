import { format, type Format } from './format.js';

/**
 * Text of the 128 ASCII characters, control characters included.
 *
 * @example
 * const login = ascii.length.range(3, 20);
 */
export const ascii: Format = /* @__PURE__ */ format({
  name: 'ascii',
  test: (text) => !/[\u0080-\uffff]/.test(text),
});
