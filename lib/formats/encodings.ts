import { format, type Format } from './format.js';

/** Whether whole bytes can come out as so many digits: no digit may be all filler. */
const holdsBytes = (digits: number, bits: number): boolean => (digits * bits) % 8 < bits;

/** Whether a text is digits of `bits` bits, padded to a whole block. `shape` captures the padding. */
function isPadded(text: string, shape: RegExp, bits: number, block: number): boolean {
  const padding = shape.exec(text)?.[1].length;
  return (
    padding !== undefined && text.length % block === 0 && holdsBytes(text.length - padding, bits)
  );
}

export const isBase64 = (text: string): boolean => isPadded(text, /^[A-Za-z\d+/]*(={0,2})$/, 6, 4);

/**
 * Bytes as pairs of hex digits, in either case.
 *
 * @example
 * const sha256 = base16.length.range(64, 64);
 */
export const base16: Format = /* @__PURE__ */ format({
  name: 'base16',
  test: (text) => text.length % 2 === 0 && !/[^\da-f]/i.test(text),
});

/**
 * Bytes in Base32 (RFC 4648): upper case, padded.
 *
 * @example
 * base32('NBUQ===='); // true
 */
export const base32: Format = /* @__PURE__ */ format({
  name: 'base32',
  test: (text) => isPadded(text, /^[A-Z2-7]*(={0,6})$/, 5, 8),
});

/**
 * Bytes in Base32 with the extended hex alphabet (RFC 4648): upper case, padded.
 *
 * @example
 * base32hex('D1KG===='); // true
 */
export const base32hex: Format = /* @__PURE__ */ format({
  name: 'base32hex',
  test: (text) => isPadded(text, /^[\dA-V]*(={0,6})$/, 5, 8),
});

/**
 * Bytes in Base64 (RFC 4648): padded, on one line.
 *
 * @example
 * base64('aGk='); // true
 */
export const base64: Format = /* @__PURE__ */ format({ name: 'base64', test: isBase64 });

/**
 * Bytes in Base64 with the alphabet for URLs (RFC 4648), padded or not.
 *
 * @example
 * base64url('-_8'); // true
 */
export const base64url: Format = /* @__PURE__ */ format({
  name: 'base64url',
  test: (text) => isPadded(text, /^[\w-]*(={0,2})$/, 6, text.endsWith('=') ? 4 : 1),
});
