import type { TomlError } from 'smol-toml';
import { clip } from '../../issues/render.js';
import { integerEntry, type Entry } from '../entry.js';
import { invalidSyntax, Refusal, tooDeep, type Problem } from '../problem.js';
import type { ParseContext } from './context.js';
import { loadToml } from './packages.cjs';
import { overnestedLine, tomlPlaces, type Place } from './toml-places.js';

export function parseToml(text: string, context: ParseContext): Entry {
  const { parse, TomlError } = loadToml();
  const overnested = overnestedLine(text, context.depth);
  if (overnested) throw new Refusal(tooDeep(context.depth, context.at(overnested)));
  let data: unknown;
  try {
    data = parse(text, { integersAsBigInt: true, maxDepth: Infinity });
  } catch (error) {
    throw error instanceof TomlError ? new Refusal(problemOf(error, text, context)) : error;
  }

  function convert(value: unknown, { line, spelling = '', children }: Place): Entry {
    const origin = context.at(line);
    if (typeof value === 'string') return { origin, value };
    if (typeof value === 'bigint') return integerEntry(value, spelling, origin);
    if (typeof value !== 'object') return { origin, value, spelling };
    // The parser makes March of 30 February, and UTC of a time without a zone. The text is exact.
    if (value instanceof Date) return { origin, value: spelling };
    if (Array.isArray(value)) {
      return { origin, items: value.map((item, index) => convert(item, children.get(index)!)) };
    }
    const members = new Map<string, Entry>();
    for (const [key, member] of Object.entries(value!)) {
      members.set(key, convert(member, children.get(key)!));
    }
    return { origin, members };
  }

  return convert(data, tomlPlaces(text, unquote));
}

const unquote = (token: string): string => loadToml().parse(`key = ${token}`).key as string;

/** The inline table that the refused statement adds to, if that is what it does. */
function extendedTable(text: string, { line, column }: TomlError): Place | undefined {
  const lines = text.split('\n', line);
  const refused = lines.pop()!;
  // The parser has not read past the key, so what follows it may be anything.
  const [key] = /^(?:"(?:\\.|[^"\\])*"|'[^']*'|[^"'=\]])*/.exec(refused.slice(column - 1))!;
  let extended: Place | undefined;
  tomlPlaces([...lines, refused.slice(0, column - 1) + key].join('\n'), unquote, (table) => {
    extended = table;
  });
  return extended;
}

/** Only the first line of the parser's message is kept: the others quote the file. */
function problemOf(error: TomlError, text: string, { at }: ParseContext): Problem {
  const reason = /: (.*)/.exec(error.message)![1];
  const origin = at(error.line);
  if (!reason.includes('redefine')) return invalidSyntax('TOML', reason, origin);
  const table = extendedTable(text, error);
  if (table) {
    const cause = `the inline table on line ${table.line} cannot be extended. Add the key within its braces, or write it as a [table]`;
    return invalidSyntax('TOML', cause, origin);
  }
  const statement = text.split('\n')[error.line - 1].slice(error.column - 1);
  const [key] = statement.split(/[=\]]/);
  const message = `Duplicate key "${clip(key.trim())}"`;
  return { code: 'DUPLICATE_KEY', message, expected: 'each key once', origin };
}
