/** Starts with a drive, or with `.\`, `..\`, `~\` or `%NAME%\`. */
const WINDOWS_PATH = /^(?:[a-z]:[\\/]|(?:\.\.?|~|%\w+%)\\)/i;

/**
 * Why dotenv reads a value in one way, and a shell or its author in another, and how to write it
 * instead. `written` is all that follows the `=`, and `quote` the straight quote that opens it.
 */
export function ambiguityOf(name: string, written: string, quote?: string): string | undefined {
  const singleQuoted = `single quotes: ${name}='…'`;
  if (!quote) return unquotedAmbiguity(written, singleQuoted);
  const text = enclosedText(written, quote);
  if (text.includes(`\\${quote}`)) {
    return quote === '"'
      ? 'dotenv keeps the backslash before a quote. Put the value in single quotes'
      : `dotenv keeps the backslash before a quote. Remove it, and put the value in double quotes: ${name}="…"`;
  }
  if (quote !== '"') return undefined;
  if (/\\[$`\\\n]/.test(text)) {
    return `in double quotes, dotenv keeps a backslash that a shell drops. Write the value as it is meant, in ${singleQuoted}`;
  }
  if (/\\r(?!\\n)/.test(text)) {
    return `in double quotes, \\r is a carriage return. Put the value in ${singleQuoted}`;
  }
  if (WINDOWS_PATH.test(text) && text.includes('\\n')) {
    return `in double quotes, \\n is a line break, also in a path. Put the value in ${singleQuoted}`;
  }
}

/** The text between the quotes, with its escapes as they were written. */
function enclosedText(written: string, quote: string): string {
  const rest = written.slice(written.indexOf(quote) + 1);
  const closing = rest.search(new RegExp(`(?<!\\\\)${quote}`));
  return rest.slice(0, closing < 0 ? rest.lastIndexOf(quote) : closing);
}

function unquotedAmbiguity(written: string, singleQuoted: string): string | undefined {
  const text = written.split('#')[0].trim();
  // A closing quote at the start may be an apostrophe, unless another ends the value.
  if (/^[‘“„‟‛”]|^[’‚].*[‘’']$/.test(text)) {
    return 'curly quotes would be part of the value. Use straight ones';
  }
  if (/^(?:[^#]*[^\s#])?#/.test(written)) {
    return '"#" may start a comment. Put the value in quotes, or a space before the comment';
  }
  if (text.includes('\\$')) {
    return `dotenv keeps a backslash that a shell drops. Write the value as it is meant, in ${singleQuoted}`;
  }
}
