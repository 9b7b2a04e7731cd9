/** Where a TOML value was written, and how. The parser tells neither. */
export interface Place {
  line: number;
  spelling?: string;
  /** It is a table in braces, and the closing one has been read. */
  inline?: boolean;
  /** By key, or by index for an array. */
  children: Map<string | number, Place>;
}

/** A string that is not closed is a token too, so that no text is scanned twice. */
const TOKEN = new RegExp(
  [
    /#[^\n]*/,
    /"""[^]*?(?:(?<!\\)(?:\\\\)*"{3,5}|$)/,
    /'''[^]*?(?:'{3,5}|$)/,
    /"[^\n]*?(?:(?<!\\)(?:\\\\)*"|(?![^\n]))/,
    /'[^'\n]*'?/,
    /\d{4}-\d\d-\d\d \d\d:[^\s,\]}#]+/,
    /[^\s"'#=,[\]{}]+/,
    /[^ \t]/,
  ]
    .map((part) => part.source)
    .join('|'),
  'g',
);

/**
 * The first line where brackets or a dotted key go past `depth`. The parser would build every
 * level of such a key before anything could count them.
 */
export function overnestedLine(text: string, depth: number): number | undefined {
  let brackets = 0;
  let dots = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '[' || token === '{') brackets++;
    else if (token === ']' || token === '}') brackets--;
    else if (/^[\n=,#]/.test(token)) dots = 0;
    else if (!/^["']/.test(token)) dots += token.split('.', depth + 2).length - 1;
    if (Math.max(brackets, dots) > depth) return text.slice(0, index).split('\n').length;
  }
}

/**
 * Finds the places in a text whose syntax is known to be right. `unquote` reads a quoted key, and
 * `onExtend` is told of each inline table that a later statement adds to.
 */
export function tomlPlaces(
  text: string,
  unquote: (token: string) => string,
  onExtend?: (table: Place) => void,
): Place {
  const tokens = text.matchAll(TOKEN);
  let token = '';
  let line = 1;

  /** Gives the current token, and moves on to the next that is no comment or line break. */
  function take(): string {
    const taken = token;
    do {
      if (token.includes('\n')) line += token.split('\n').length - 1;
      token = tokens.next().value?.[0] ?? '';
    } while (token === '\n' || token[0] === '#');
    return taken;
  }

  function child(parent: Place, key: string | number): Place {
    if (!parent.children.has(key)) parent.children.set(key, { line, children: new Map() });
    return parent.children.get(key)!;
  }

  /** Follows a dotted key up to `end`. Through an array of tables, it leads into the latest. */
  function readKey(table: Place, end: string): Place {
    let place = table;
    while (token && token !== end) {
      const keys = /^["']/.test(token) ? [unquote(token)] : token.split('.').filter(Boolean);
      for (const key of keys) {
        if (place.inline) onExtend?.(place);
        place = child(place.children.get(place.children.size - 1) ?? place, key);
      }
      take();
    }
    return place;
  }

  function readPair(table: Place): void {
    const place = readKey(table, '=');
    take();
    readValue(place);
  }

  function readValue(place: Place): void {
    const first = take();
    if (first !== '[' && first !== '{') {
      place.spelling = first;
      return;
    }
    while (token && token !== ']' && token !== '}') {
      if (token === ',') take();
      else if (first === '{') readPair(place);
      else readValue(child(place, place.children.size));
    }
    place.inline = first === '{';
    take();
  }

  function readHeader(root: Place): Place {
    take();
    const repeats = token === '[' && !!take();
    const named = readKey(root, ']');
    if (named.inline) onExtend?.(named);
    const table = repeats ? child(named, named.children.size) : named;
    if (repeats) take();
    take();
    return table;
  }

  const root: Place = { line, children: new Map() };
  let table = root;
  for (take(); token;) {
    if (token === '[') table = readHeader(root);
    else readPair(table);
  }
  return root;
}
