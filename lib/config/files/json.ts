import type { Path } from '../../../types/issue.js';
import { INTEGER_TEXT } from '../../engine/bounds/numeric.js';
import { integerEntry, type Entry, type Origin } from '../entry.js';
import type { JsonParser } from '../platform.js';
import { duplicateKey, invalidSyntax, Refusal, tooDeep } from '../problem.js';
import type { ParseContext } from './context.js';

const REASONS: Record<string, string | undefined> = {
  InvalidSymbol: 'expected a string in double quotes, a finite number, true, false or null',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected ":"',
  CommaExpected: 'expected ","',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'expected nothing more after the value',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidUnicode: 'a backslash in a string must be doubled',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled',
  InvalidCharacter: 'a tab or another control character in a string must be escaped',
};

/** An object or an array that is being read. For an object, with the key whose value comes next. */
interface Open {
  members?: Map<string, Entry>;
  items?: Entry[];
  key?: { name: string; origin: Origin };
}

/** Reads JSON, which may have comments and trailing commas. */
export function parseJson(
  text: string,
  context: ParseContext,
  parser: JsonParser,
): Entry | undefined {
  const { at, depth, report } = context;
  const { visit, printParseErrorCode } = parser;
  const top: Entry[] = [];
  const open: Open[] = [{ items: top }];

  function add(entry: Entry): void {
    const { members, items, key } = open.at(-1)!;
    if (key) members!.set(key.name, { ...entry, origin: key.origin });
    else items!.push(entry);
  }

  function begin(container: Open, line: number): void {
    const origin = at(line + 1);
    if (context.path.length + open.length > depth) throw new Refusal(tooDeep(depth, origin));
    add({ origin, ...container });
    open.push(container);
  }

  function beginMember(name: string, line: number, path: () => Path): void {
    const object = open.at(-1)!;
    const origin = at(line + 1);
    const first = object.members!.get(name);
    if (first) report(duplicateKey([...context.path, ...path(), name], origin, first.origin));
    object.key = { name, origin };
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({ members: new Map() }, line),
      onArrayBegin: (_offset, _length, line) => begin({ items: [] }, line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name, _offset, _length, line, _column, path) =>
        beginMember(name, line, path),
      onLiteralValue: (value: unknown, offset, length, line) =>
        add(scalar(value, text.slice(offset, offset + length), at(line + 1))),
      onError(code, _offset, _length, line) {
        const reason = REASONS[printParseErrorCode(code)] ?? 'a number is malformed';
        throw new Refusal(invalidSyntax('JSON', reason, at(line + 1)));
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return top[0];
}

function scalar(value: unknown, spelling: string, origin: Origin): Entry {
  if (typeof value === 'string' || value === null) return { origin, value };
  return INTEGER_TEXT.test(spelling)
    ? integerEntry(BigInt(spelling), spelling, origin)
    : { origin, value, spelling };
}
