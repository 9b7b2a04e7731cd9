import type { MessageFacts, Path } from '../../../types/issue.js';
import { clip, MASK } from '../../issues/render.js';

const ACRONYM = /^(id|url|uri|uuid|ip|api|vat|iban)$/i;

/** Where one word of a key ends and the next begins, as in `homeURL`, `URLPath` and `line2`. */
const BOUNDARY =
  /[^\p{L}\p{M}\p{N}]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L}{4})(?=\d)/u;

/** A key as words in lower case, but for acronyms: `billingAddress` and `user_id` alike. */
export function wordsOf(key: string): string {
  const hasLowerCase = key !== key.toUpperCase();
  function spell(word: string): string {
    if (ACRONYM.test(word)) return word.toUpperCase();
    return hasLowerCase && /^\p{Lu}{2}/u.test(word) ? word : word.toLowerCase();
  }
  return clip(key).split(BOUNDARY).filter(Boolean).map(spell).join(' ');
}

function nameOf(keys: Readonly<Path>, listLabel?: string): string {
  const key = keys.at(-1);
  if (key === undefined || key === MASK) return '';
  if (typeof key === 'string') return wordsOf(key);
  const list = listLabel ?? nameOf(keys.slice(0, -1));
  return list ? `item ${key + 1} of ${list}` : `item ${key + 1}`;
}

/** What a sentence calls the field: its label, or else its key as words. */
export function subjectOf({ label, listLabel, key, keys = [key] }: MessageFacts): string {
  if (label) return label;
  const name = nameOf(keys, listLabel) || 'this value';
  return name[0].toUpperCase() + name.slice(1);
}
