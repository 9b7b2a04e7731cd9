/** Where a TOML value was written, and how. The parser tells neither. */
export interface Place {
  line: number;
  spelling?: string;
  /** By key, or by index for an array. */
  children: Map<string | number, Place>;
}

const TOKEN = new RegExp(
  [
    /#[^\n]*/,
    /"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"{3,5}/,
    /'''[^]*?'{3,5}/,
    /"[^"\\]*(?:\\.[^"\\]*)*"/,
    /'[^']*'/,
    /\d{4}-\d\d-\d\d \d\d:[^\s,\]}#]+/,
    /[^\s"'#=,[\]{}]+/,
    /[^ \t]/,
  ]
    .map((part) => part.source)
    .join('|'),
  'g',
);

/** Finds the places in a text that is known to be valid TOML. `unquote` reads a quoted key. */
export function tomlPlaces(text: string, unquote: (token: string) => string): Place {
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
    while (token !== end) {
      const keys = /^["']/.test(token) ? [unquote(token)] : token.split('.').filter(Boolean);
      for (const key of keys) {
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
    if (first !== '[' && first !== '{') return void (place.spelling = first);
    while (token !== ']' && token !== '}') {
      if (token === ',') take();
      else if (first === '{') readPair(place);
      else readValue(child(place, place.children.size));
    }
    take();
  }

  function readHeader(root: Place): Place {
    take();
    const repeats = token === '[' && !!take();
    const named = readKey(root, ']');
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
