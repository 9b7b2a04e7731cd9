import { parseUrl } from './parse-url.js';
import { decodePunycode } from './punycode.js';

// `URL` applies UTS 46, which lets more through than IDNA2008. These add the rest of RFC 5892.

/** Letters, marks and digits, then the exceptions, and the signs that `inContext` and `URL` judge. */
const PERMITTED =
  /^(?:[\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Mn}\p{Mc}\p{Nd}\-\u06fd\u06fe\u0f0b\u3007\u00b7\u0375\u05f3\u05f4\u30fb]|\p{Join_Control})+$/u;

/** Exceptions among the letters: marks of length and tone, repeat marks, old Hangul jamo. */
const EXCLUDED_LETTERS = /[\u0640\u07fa\u3031-\u3035\u303b\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/;

/** Exceptions among the marks: those for tone, for symbols and for music. */
const EXCLUDED_MARKS = /[\u302e-\u302f\u20d0-\u20ff\u{1d100}-\u{1d24f}]/u;

/** No label starts with a mark, or with a digit of right-to-left text, which Node's `URL` allows. */
const BAD_START = /^[\p{M}\u0660-\u0669\u{10d30}-\u{10d39}]/u;

const BAD_HYPHEN = /^-|-$|^..--/u;

const JAPANESE = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u;

/** Whether a character that is only allowed in certain company has it (RFC 5892, appendix A). */
function inContext(character: string, index: number, label: readonly string[]): boolean {
  const before = label[index - 1] ?? '';
  const after = label[index + 1] ?? '';
  switch (character) {
    case '\u00b7': // Catalan middle dot
      return before === 'l' && after === 'l';
    case '\u0375': // Greek keraia
      return /\p{sc=Greek}/u.test(after);
    case '\u05f3': // Hebrew geresh
    case '\u05f4': // and gershayim
      return /\p{sc=Hebrew}/u.test(before);
    case '\u30fb': // Katakana middle dot
      return label.some((other) => JAPANESE.test(other));
    default:
      return true;
  }
}

/** Whether a lowercase label that starts with `xn--` encodes a name that IDNA2008 allows. */
export function isALabel(label: string): boolean {
  const name = decodePunycode(label.slice('xn--'.length));
  return (
    name !== undefined &&
    PERMITTED.test(name) &&
    ![EXCLUDED_LETTERS, EXCLUDED_MARKS, BAD_START, BAD_HYPHEN].some((ban) => ban.test(name)) &&
    [...name].every(inContext) &&
    // Only a name in normal form, with its joiners and writing directions in order, comes back the same.
    parseUrl(`http://${name}`)?.hostname === label
  );
}
