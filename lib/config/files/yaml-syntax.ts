import type { CST, Document, ErrorCode } from 'yaml';
import type { Origin } from '../entry.js';
import { invalidSyntax, Refusal, tooDeep } from '../problem.js';
import type { ParseContext } from './context.js';
import { loadYaml } from './packages.cjs';

/** The parser's own messages quote the text, which may be a secret. */
const REASONS: Partial<Record<ErrorCode, string>> = {
  BAD_DIRECTIVE: 'a directive is not understood',
  BAD_DQ_ESCAPE: 'a backslash in double quotes must be doubled',
  BAD_INDENT: 'the indentation is uneven, or a bracket is not closed',
  BAD_SCALAR_START: 'a value that starts with a reserved character needs quotes',
  BLOCK_AS_IMPLICIT_KEY: 'the indentation is uneven, or a value with ": " in it needs quotes',
  MISSING_CHAR: 'a closing quote, a bracket, a comma or ": " is missing',
  MULTILINE_IMPLICIT_KEY: 'a key needs ": " after it',
  TAB_AS_INDENT: 'indent with spaces, not with tabs',
  TAG_RESOLVE_FAILED: 'a tag is not supported, or a value that starts with "!" needs quotes',
};

const OPTIONS = {
  schema: 'core',
  intAsBigInt: true,
  resolveKnownTags: false,
  // The parser's check takes quadratic time, and does not name the key.
  uniqueKeys: false,
} as const;

export interface YamlSyntax {
  documents: Document.Parsed[];
  originAt: (offset: number) => Origin;
}

/** The documents of a text that is well-formed YAML. */
export function yamlSyntax(text: string, { at, depth }: ParseContext): YamlSyntax {
  const { Composer, Lexer, LineCounter, Parser } = loadYaml();
  const lines = new LineCounter();
  const parser = new Parser(lines.addNewLine);
  const originAt = (offset: number): Origin => at(lines.linePos(offset).line);
  lines.addNewLine(0);

  /** Feeds the parser piece by piece, to stop as soon as the text nests too deeply. */
  function* tokens(): Generator<CST.Token> {
    for (const lexeme of new Lexer().lex(text)) {
      for (const token of parser.next(lexeme)) {
        if (token.type === 'directive') checkVersion(token.source, originAt(token.offset));
        yield token;
      }
      // Besides the collections, the stack holds the document and a scalar.
      if (parser.stack.length > depth + 2) {
        throw new Refusal(tooDeep(depth, originAt(parser.offset)));
      }
    }
    yield* parser.end();
  }

  const documents = silently(() => [...new Composer(OPTIONS).compose(tokens(), true, text.length)]);
  for (const { errors, warnings } of documents) {
    // An unknown tag is only a warning to the parser, which then drops it from the value.
    const error = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (!error) continue;
    const origin = originAt(Math.min(error.pos[0], text.length - 1));
    if (error.code === 'RESOURCE_EXHAUSTION') throw new Refusal(tooDeep(depth, origin));
    const reason = REASONS[error.code] ?? 'unexpected text; a value may need quotes';
    throw new Refusal(invalidSyntax('YAML', reason, origin));
  }
  return { documents, originAt };
}

/** Other versions give other values for the same text, such as `no`, `010` and `1:30`. */
function checkVersion(directive: string, origin: Origin): void {
  const version = /^%YAML\s+(\d+\.\d+)/.exec(directive)?.[1];
  if (!version || version === '1.2') return;
  const reason = `the file asks for YAML ${version}, and only YAML 1.2 is read. Check its booleans and numbers, and remove the %YAML line`;
  throw new Refusal(invalidSyntax('YAML', reason, origin));
}

/** The parser prints all that it reads if one of two variables is set, as a logger's may be. */
function silently<T>(parse: () => T): T {
  if (!process.env.LOG_STREAM && !process.env.LOG_TOKENS) return parse();
  const { log, dir } = console;
  console.log = console.dir = (): void => {};
  try {
    return parse();
  } finally {
    Object.assign(console, { log, dir });
  }
}
