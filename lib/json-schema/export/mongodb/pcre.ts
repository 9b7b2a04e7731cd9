/** MongoDB reads patterns with PCRE2, in which some of JavaScript's syntax means something else. */

const SPACES = String.raw`\t-\r \xa0\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}\x{feff}`;

const NON_SPACES =
  String.raw`\x00-\x08\x0e-\x1f!-\x9f\xa1-\x{167f}\x{1681}-\x{1fff}\x{200b}-\x{2027}\x{202a}-\x{202e}` +
  String.raw`\x{2030}-\x{205e}\x{2060}-\x{2fff}\x{3001}-\x{fefe}\x{ff00}-\x{10ffff}`;

const ANYWHERE: [string, string][] = [
  ['\\v', '\\x0b'],
  ['\0', '\\x00'],
];

const IN_CLASS = new Map([
  ...ANYWHERE,
  ['\\s', SPACES],
  ['\\S', NON_SPACES],
  ['[', '\\['],
  [':', '\\:'],
  ['.', '\\.'],
  ['=', '\\='],
]);

const OUTSIDE_CLASS = new Map([
  ...ANYWHERE,
  ['\\s', `[${SPACES}]`],
  ['\\S', `[^${SPACES}]`],
  ['.', String.raw`[^\n\r\x{2028}\x{2029}]`],
  // Its `$` also matches before a last line feed.
  ['$', '\\z'],
  ['[]', '(?!)'],
  ['[^]', '[\\s\\S]'],
]);

const ESCAPE = /\\ud[89ab]\w\w\\ud[c-f]\w\w|\\u[\da-f]{4}|\\[up]\{[^}]*\}|\\[^]/i.source;
const TOKEN = new RegExp(String.raw`\[(?:\\[^]|[^\]\\])*\]|${ESCAPE}|[^]`, 'gi');
const CLASS_TOKEN = new RegExp(`${ESCAPE}|[^]`, 'gi');

/** A backreference, half of a character, or a Unicode property that PCRE2 may spell otherwise. */
const FOREIGN = /^\\(?:[1-9k]|u\{?0*[dD][89a-fA-F]\w\w\}?$|[pP]\{(?![A-Z][a-z]?\}|Script=))/;

/** PCRE2 has to know how far back to look, and counts repeats up to 65,535. */
const OUT_OF_REACH =
  /\(\?<[=!](?:[^)]|\([^()]*\))*?(?:[*+]|,\})|[{,](?:\d{6}|[7-9]\d{4}|6[5-9]\d{3})/s;

function codePointOf(escape: string): string {
  if (escape[2] === '{') return escape.slice(3, -1);
  return (JSON.parse(`"${escape}"`) as string).codePointAt(0)!.toString(16);
}

/** Classes and escapes count as one plain character, so that nothing in them passes for syntax. */
function isOutOfReach(tokens: readonly string[]): boolean {
  const outline = tokens.map((token) => (token.length > 1 ? 'x' : token)).join('');
  return OUT_OF_REACH.test(outline);
}

/** The pattern that says in PCRE2 what this one says in Unicode mode, if there is any. */
export function toPCRE(pattern: string): string | undefined {
  const tokens = pattern.match(TOKEN) ?? [];
  let isForeign = isOutOfReach(tokens);

  function translate(token: string, table: ReadonlyMap<string, string>): string {
    if (FOREIGN.test(token)) isForeign = true;
    return token.startsWith('\\u') ? `\\x{${codePointOf(token)}}` : (table.get(token) ?? token);
  }

  const translated = tokens.map((token) =>
    token.startsWith('[') && !OUTSIDE_CLASS.has(token)
      ? `[${token.slice(1, -1).replace(CLASS_TOKEN, (each) => translate(each, IN_CLASS))}]`
      : translate(token, OUTSIDE_CLASS),
  );
  return isForeign ? undefined : translated.join('');
}
