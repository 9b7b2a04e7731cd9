import type { StringValidator } from '../../types/validator.js';
import { demand } from '../issues/error.js';
import { base16, base32, base32hex, base64, base64url } from './encodings.js';

/**
 * The name of an encoding of RFC 4648.
 *
 * @example
 * const toHex = (text: string, from: Encoding) => recode(text, from, 'base16');
 */
export type Encoding = 'base16' | 'base32' | 'base32hex' | 'base64' | 'base64url';

interface Codec {
  validator: StringValidator;
  alphabet: string;
  /** Output is padded to a multiple of this length. */
  block: number;
}

function codecOf(name: Encoding): Codec {
  const upper = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
  const digits = '0123456789';
  const alphanumeric = upper + upper.toLowerCase() + digits;
  const codecs: Record<Encoding, Codec> = {
    base16: { validator: base16, alphabet: digits + upper.slice(0, 6), block: 1 },
    base32: { validator: base32, alphabet: upper + digits.slice(2, 8), block: 8 },
    base32hex: { validator: base32hex, alphabet: digits + upper.slice(0, 22), block: 8 },
    base64: { validator: base64, alphabet: `${alphanumeric}+/`, block: 4 },
    base64url: { validator: base64url, alphabet: `${alphanumeric}-_`, block: 1 },
  };
  demand(typeof name === 'string' && Object.hasOwn(codecs, name), 'encoding', name);
  return codecs[name];
}

/** Cuts a stream of `from`-bit numbers into `to`-bit numbers. `round` keeps or drops a last part. */
function regroup(
  input: Uint8Array,
  from: number,
  to: number,
  round: (count: number) => number,
): Uint8Array {
  const output = new Uint8Array(round((input.length * from) / to));
  for (let i = 0, next = 0, buffer = 0, bits = 0; i < output.length; i++) {
    for (; bits < to; bits += from) buffer = (buffer << from) | (input[next++] ?? 0);
    bits -= to;
    output[i] = (buffer >> bits) & ((1 << to) - 1);
  }
  return output;
}

function decode(text: string, { alphabet }: Codec): Uint8Array {
  const values = new Uint8Array(128);
  [...alphabet].forEach((digit, value) => (values[digit.charCodeAt(0)] = value));
  const digits = new TextEncoder().encode(text.replace(/=+$/, '')).map((code) => values[code]);
  return regroup(digits, Math.log2(alphabet.length), 8, Math.floor);
}

function encode(bytes: Uint8Array, { alphabet, block }: Codec): string {
  const digits = regroup(bytes, 8, Math.log2(alphabet.length), Math.ceil);
  const text = new TextDecoder().decode(digits.map((value) => alphabet.charCodeAt(value)));
  return text.padEnd(Math.ceil(text.length / block) * block, '=');
}

/**
 * Writes the same bytes in another encoding. Text that is not valid in `from` is a validation error.
 *
 * @example
 * recode('aGk=', 'base64', 'base16'); // '6869'
 */
export function recode(text: string, from: Encoding, to: Encoding): string {
  const source = codecOf(from);
  const target = codecOf(to);
  source.validator.verify(text);
  return encode(decode(from === 'base16' ? text.toUpperCase() : text, source), target);
}
