/*
 * PostgreSQL, MongoDB and JavaScript each read `\b`, `\s`, `.`, `$` and letter case in their own way.
 * So a pattern is rewritten with groups, counts and explicit sets of characters, on which they agree.
 * JavaScript's own engine says which characters are in each set.
 */

/** A class, an escape, the start of a group, a count, or one character. */
const TOKEN =
  /\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c\w|.)|\((?:\?(?:<?[=!]|<[^>]*>|[^:]*:))?|(?:[*+?]|\{[\d,]+\})\??|./gsu;

const COUNT = /^[*+?{]/;

const PUNCTUATION = /^[ -/:-@[-`{-~]$/;

const NOT_A_LINE_END = '[^\n\r\u2028\u2029]';

/** The most that PostgreSQL counts to. */
const MAX_COUNT = 255;

/** How many characters and groups a pattern may have, with its counts written out. */
const MAX_SIZE = 2000;

const MAX_DEPTH = 100;

const MAX_CACHED_SETS = 2000;

const sets = new Map<string, string>();
let alphabets: { all: string; cased: string } | undefined;

/** Every character that a record can hold, and those of them that have another letter case. */
function makeAlphabets(): { all: string; cased: string } {
  const pieces: string[] = [];
  for (let start = 0; start < 0x110000; start += 0x800) {
    const codes = Array.from({ length: 0x800 }, (_, offset) => start + offset);
    if (start !== 0xd800) pieces.push(String.fromCodePoint(...codes));
  }
  const all = pieces.join('').slice(1);
  return { all, cased: all.match(/[\p{Cased}\p{Changes_When_Casemapped}]/gu)!.join('') };
}

const escape = (character: string): string =>
  PUNCTUATION.test(character) ? `\\${character}` : character;

function rangesOf(atom: string, flags: string): string[] {
  const { all } = (alphabets ??= makeAlphabets());
  // The bound keeps the engine's stack small.
  const runs = all.matchAll(new RegExp(`(?:${atom}){1,4096}`, `gu${flags}`));
  const ranges: { first: string; last: string; end: number }[] = [];
  for (const { 0: run, index } of runs) {
    const [first] = run;
    const found = { first, last: [...run.slice(-2)].at(-1)!, end: index + run.length };
    if (ranges.at(-1)?.end === index) found.first = ranges.pop()!.first;
    ranges.push(found);
  }
  return ranges.map(({ first, last }) => [...new Set([first, last])].map(escape).join('-'));
}

/** The characters that an atom, such as `\d` or `[a-z]`, matches. */
function setOf(atom: string, flags: string): string {
  const key = `${flags}/${atom}`;
  if (!sets.has(key)) {
    if (sets.size === MAX_CACHED_SETS) sets.clear();
    const ranges = rangesOf(atom, flags);
    sets.set(key, ranges.length > 0 ? `[${ranges.join('')}]` : '(?:(?!))');
  }
  return sets.get(key)!;
}

const codeOf = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;

/** As `setOf` for one character, without a search through all. */
function literal(character: string, flags: string): string {
  if (/[\0\p{Surrogate}]/u.test(character)) return setOf('[]', '');
  if (!flags.includes('i')) return escape(character);
  const { cased } = (alphabets ??= makeAlphabets());
  const cases = cased.match(new RegExp(codeOf(character), 'giu'));
  return cases ? `[${cases.join('')}]` : escape(character);
}

function boundary(isWanted: boolean, flags: string): string {
  const word = setOf('\\w', flags);
  const [afterWord, afterOther] = isWanted ? ['!', '='] : ['=', '!'];
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

function group(token: string): string {
  if (/^\(\?<?[=!]$/.test(token)) return token;
  if (/^\(\?[^:<]/.test(token)) throw new SyntaxError('flags go into $options');
  return '(?:';
}

function translate(token: string, flags: string): string {
  const isMultiline = flags.includes('m');
  if (token === '^') return isMultiline ? `(?<!${NOT_A_LINE_END})` : '^';
  if (token === '$') return isMultiline ? `(?!${NOT_A_LINE_END})` : '$(?!\n)';
  if (token === '|' || token === ')') return token;
  if (token === '\\b' || token === '\\B') return boundary(token === '\\b', flags);
  if (token.startsWith('(')) return group(token);
  // Whether a count is lazy does not change whether the text matches.
  if (COUNT.test(token)) return token.replace(/(?<=.)\?$/, '');
  if (/^\\[1-9k]/.test(token)) throw new SyntaxError('a backreference is not supported');
  if (token.startsWith('\\x')) {
    return literal(String.fromCharCode(parseInt(token.slice(2), 16)), flags);
  }
  return /^[.[\\]/.test(token) ? setOf(token, flags) : literal(token, flags);
}

/** Throws for what a database cannot compile. Too large a pattern even overflows PGlite's stack. */
function checkLimits(tokens: readonly string[]): void {
  const groups = [{ isBehind: false, size: 0 }];
  let lastSize = 1;
  for (const token of tokens) {
    const { isBehind } = groups.at(-1)!;
    if (token.startsWith('(')) {
      groups.push({ isBehind: isBehind || /^\(\?<[=!]/.test(token), size: 1 });
    } else if (COUNT.test(token)) {
      const most = Math.max(1, ...(token.match(/\d+/g) ?? []).map(Number));
      if (most > MAX_COUNT) throw new SyntaxError(`a count cannot be more than ${MAX_COUNT}`);
      if (isBehind && !/^\{\d+\}/.test(token)) {
        throw new SyntaxError('a lookbehind must have a fixed length');
      }
      groups.at(-1)!.size += lastSize * (most - 1);
    } else {
      lastSize = token === ')' ? groups.pop()!.size : 1;
      groups.at(-1)!.size += lastSize;
    }
    if (groups.length > MAX_DEPTH || groups.at(-1)!.size > MAX_SIZE) {
      throw new SyntaxError('it is too large');
    }
  }
}

/**
 * A pattern that matches in each database what this one matches in JavaScript with the flag `u`.
 * `flags` are among `i`, `m` and `s`. Throws a SyntaxError, which does not show the pattern.
 */
export function portablePattern(given: string, flags: string): string {
  // With the flag `u`, JavaScript refuses a needless backslash, as in `\-`.
  const source = given.replace(/\\(.)/gs, (escaped, character: string) =>
    PUNCTUATION.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : escaped,
  );
  try {
    new RegExp(source, 'u');
  } catch (error) {
    throw new SyntaxError((error as Error).message.split(': ').at(-1)!.toLowerCase(), {
      cause: error,
    });
  }
  const tokens = source.match(TOKEN) ?? [];
  checkLimits(tokens);
  return tokens.map((token) => translate(token, flags)).join('');
}
