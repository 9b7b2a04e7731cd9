/**
 * JSON Schema reads a pattern in Unicode mode. That mode refuses much of what the older syntax
 * (Annex B of ECMAScript) allows, such as `[\w-.]`, `\_` or a lone `{`, and gives `\p{L}` another
 * meaning. Here each such piece is written as what the older syntax takes it for.
 */

const SYNTAX_CHARACTER = /[$()*+./?[\\\]^{|}]/;
const CLASS_ESCAPE = /\\[dsw]/iy;
const OCTAL_ESCAPE = /\\(?:[0-3][0-7]{0,2}|[4-7][0-7]?)/y;
const HEX_ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4})/y;
const GROUP_START = /\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?/y;
const QUANTIFIER = /[*+?]|\{\d+(?:,\d*)?\}/y;

const [FIRST_HIGH, FIRST_LOW, LAST_LOW] = [0xd800, 0xdc00, 0xdfff];
const ASTRAL = '\\u{10000}-\\u{10FFFF}';

/** One character or class escape. `code` is there wherever it could be half of a character. */
interface Atom {
  text: string;
  code?: number;
  isSet?: boolean;
}

const isSurrogate = (code = 0): boolean => code >= FIRST_HIGH && code <= LAST_LOW;

const hexEscape = (code: number): string => `\\x${code.toString(16).padStart(2, '0')}`;

class Rewriter {
  /** It speaks of one half of a character, which Unicode mode never sees. */
  splitsCharacters = false;
  private index = 0;
  private readonly groupCount: number;
  private readonly hasNamedGroups: boolean;

  constructor(private readonly source: string) {
    // With an empty alternative first, any pattern matches at once and shows its groups.
    const match = new RegExp(`|${source}`).exec('')!;
    this.groupCount = match.length - 1;
    this.hasNamedGroups = !!match.groups;
  }

  /** All up to the end of the current group. */
  disjunction(): string {
    let text = '';
    while (this.index < this.source.length && !this.peek(/\)/y)) text += this.term();
    return text;
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    return pattern.exec(this.source)?.[0];
  }

  private take(pattern: RegExp): string | undefined {
    const text = this.peek(pattern);
    this.index += text?.length ?? 0;
    return text;
  }

  private term(): string {
    const start = this.take(GROUP_START);
    if (start) {
      const group = start + this.disjunction() + this.take(/\)/y)!;
      const isRepeatedLookahead = /^\(\?[=!]/.test(start) && this.peek(QUANTIFIER);
      return isRepeatedLookahead ? `(?:${group})` : group;
    }
    if (this.take(/\[/y)) return this.characterClass();
    return (
      this.take(QUANTIFIER) ?? this.take(/[$.^|]|\\b/iy) ?? this.backreference() ?? this.character()
    );
  }

  private backreference(): string | undefined {
    const numbered = /\\[1-9]\d*/y;
    if (Number(this.peek(numbered)?.slice(1)) <= this.groupCount) return this.take(numbered);
    return this.hasNamedGroups ? this.take(/\\k<[^>]*>/y) : undefined;
  }

  private character(): string {
    const { text, code } = this.atom(false);
    if (!isSurrogate(code)) return text;
    const low = this.atom(false);
    const isPair = code! < FIRST_LOW && isSurrogate(low.code) && low.code! >= FIRST_LOW;
    if (!isPair || this.peek(QUANTIFIER)) this.splitsCharacters = true;
    return String.fromCharCode(code!, low.code!);
  }

  private characterClass(): string {
    let text = this.take(/\^/y) ?? '';
    let hasAllSurrogates = false;
    let hasSomeSurrogates = false;
    while (this.index < this.source.length && !this.take(/]/y)) {
      const first = this.atom(true);
      const last = this.take(/-(?!])/y) ? this.atom(true) : first;
      // A hyphen beside a class escape makes no range.
      const hyphen = first.isSet || last.isSet ? '\\-' : '-';
      text += last === first ? first.text : first.text + hyphen + last.text;
      if (hyphen === '-' && (first.code ?? 0) <= FIRST_HIGH && (last.code ?? 0) >= LAST_LOW)
        hasAllSurrogates = true;
      else if (isSurrogate(first.code) || isSurrogate(last.code)) hasSomeSurrogates = true;
    }
    if (hasSomeSurrogates) this.splitsCharacters = true;
    if (!hasAllSurrogates) return `[${text}]`;
    // A range such as `\u0080-\uffff` has both halves of every character beyond it.
    return `[${text.replace(/(?<!\\)((?:\\\\)*)-$/, '$1\\-')}${ASTRAL}]`;
  }

  private atom(inClass: boolean): Atom {
    const set = this.take(CLASS_ESCAPE);
    if (set) return { text: set, isSet: true };
    const hex = this.take(HEX_ESCAPE);
    if (hex) return { text: hex, code: parseInt(hex.slice(2), 16) };
    const unchanged = this.take(/\\(?:[bfnrtv]|c[A-Za-z]|0(?![\d\\]))/y);
    if (unchanged) return { text: unchanged };
    const octal = this.take(OCTAL_ESCAPE);
    if (octal) return { text: hexEscape(parseInt(octal.slice(1), 8)) };
    const control = inClass && this.take(/\\c[\d_]/y);
    if (control) return { text: hexEscape(control.charCodeAt(2) % 32) };

    // A backslash before a `c` that starts no control escape stands for itself.
    const isEscaped = !!this.take(/\\(?!c)/y);
    const character = this.source.charAt(this.index++);
    const code = character.charCodeAt(0);
    // Bare, a digit could join a backreference before it.
    if (isEscaped && /\d/.test(character)) return { text: hexEscape(code) };
    const staysBare = inClass ? !isEscaped && character !== '\\' : character === '-';
    const needsEscape = !staysBare && (SYNTAX_CHARACTER.test(character) || character === '-');
    return { text: needsEscape ? `\\${character}` : character, code };
  }
}

/** The pattern that says in Unicode mode what a valid one says without it, if there is any. */
export function toUnicodePattern(source: string): string | undefined {
  const rewriter = new Rewriter(source);
  const pattern = rewriter.disjunction();
  return rewriter.splitsCharacters ? undefined : pattern;
}
