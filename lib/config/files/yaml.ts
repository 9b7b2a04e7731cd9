import type { Alias, ParsedNode, Scalar, YAMLMap } from 'yaml';
import type { Path } from '../../../types/issue.js';
import { integerEntry, type Entry, type Origin } from '../entry.js';
import { duplicateKey, invalidSyntax, Refusal, refuse } from '../problem.js';
import type { ParseContext } from './context.js';
import { loadYaml } from './packages.cjs';
import { yamlSyntax } from './yaml-syntax.js';

/** How many values aliases may repeat. A long text counts as one for every hundred characters. */
const MAX_REPEATED = 100_000;

const OCTAL =
  'YAML 1.1 reads a leading zero as octal, and YAML 1.2 does not. Remove the zero, write 0o before octal digits, or put it in quotes';

/** Reads one YAML document, with its aliases and merge keys resolved. */
export function parseYaml(text: string, context: ParseContext): Entry | undefined {
  const { isAlias, isMap, isScalar, isSeq } = loadYaml();
  const { documents, originAt } = yamlSyntax(text, context);
  const anchors = new Map<string, { entry: Entry; size: number; onKey?: boolean }>();
  const path: Path = [];
  let size = 0;
  let repeated = 0;

  function fail(reason: string, origin: Origin): never {
    throw new Refusal(invalidSyntax('YAML', reason, origin));
  }

  function convert(node: ParsedNode, origin = originAt(node.range[0])): Entry {
    if (isAlias(node)) return { ...resolve(node, origin), origin, template: false };
    // An alias within its own anchor finds nothing, so the data is never cyclic.
    if (node.anchor) anchors.delete(node.anchor);
    const before = size++;
    let entry: Entry;
    if (isMap(node)) entry = { origin, members: membersOf(node) };
    else if (isSeq(node)) entry = { origin, items: node.items.map((item, i) => within(i, item)) };
    else {
      entry = scalar(node, origin);
      size += sizeOf(node) - 1;
    }
    if (node.anchor) anchors.set(node.anchor, { entry, size: size - before });
    return entry;
  }

  function within(key: Path[number], node: ParsedNode, origin?: Origin): Entry {
    path.push(key);
    const entry = convert(node, origin);
    path.pop();
    return entry;
  }

  function resolve(alias: Alias, origin: Origin): Entry {
    const anchor =
      anchors.get(alias.source) ??
      fail('an alias has no anchor that ends before it, or a value with "*" needs quotes', origin);
    size += anchor.size;
    repeated += anchor.size;
    if (repeated > MAX_REPEATED) {
      const message = `Aliases repeat more than ${MAX_REPEATED} values`;
      refuse('TOO_MANY_ALIASES', origin, message, `repeated values <= ${MAX_REPEATED}`);
    }
    anchor.entry.template = true;
    return anchor.entry;
  }

  /** A key of the map itself wins over a merged one, and an earlier merged one over a later. */
  function membersOf(map: YAMLMap.Parsed): Map<string, Entry> {
    const members = new Map<string, Entry>();
    const written = new Map<string, Origin>();
    for (const { key, value } of map.items) {
      const origin = originAt((key ?? map).range[0]);
      const name = nameOf(key, origin);
      if (!value) fail('a key needs ": " after it', origin);
      const first = written.get(name);
      if (first) context.report(duplicateKey([...path, name], origin, first));
      else written.set(name, origin);
      if (name === '<<' && isScalar(key) && key.type === 'PLAIN') {
        for (const [other, member] of merged(value, origin)) {
          if (!members.has(other)) members.set(other, member);
        }
      } else members.set(name, within(name, value, origin));
    }
    return members;
  }

  /** A key may have an anchor, and may be an alias of a scalar. */
  function nameOf(key: ParsedNode, origin: Origin): string {
    if (isScalar(key)) {
      if (key.anchor)
        anchors.set(key.anchor, { entry: scalar(key, origin), size: sizeOf(key), onKey: true });
      return key.source;
    }
    const aliased = isAlias(key) ? resolve(key, origin) : undefined;
    const name = aliased?.spelling ?? aliased?.value;
    if (typeof name !== 'string')
      fail('a key must be text; a value with "{{" needs quotes', origin);
    return name;
  }

  function merged(node: ParsedNode, origin: Origin): [string, Entry][] {
    const sources = isSeq(node) ? node.items : [node];
    if (sources.some((each) => isAlias(each) && anchors.get(each.source)?.onKey)) {
      fail(
        '"<<" takes a map, but the anchor is on a key. Put the anchor on the line before that key',
        origin,
      );
    }
    const source = convert(node, origin);
    return (source.items ?? [source]).flatMap(({ members }) => [
      ...(members ?? fail('"<<" takes a map, or a list of maps', source.origin)),
    ]);
  }

  const [first, second] = documents
    .map(({ contents }) => contents && convert(contents))
    .filter((entry) => entry && !entry.blank);
  if (second) fail('the file has a second document', second.origin);
  return first ?? undefined;
}

const sizeOf = ({ source }: Scalar.Parsed): number => 1 + Math.floor(source.length / 100);

function scalar({ value, source, type, anchor }: Scalar.Parsed, origin: Origin): Entry {
  if (typeof value === 'bigint') {
    const ambiguous = /^[+-]?0[0-7]+$/.test(source) && parseInt(source, 8) !== Number(value);
    return { ...integerEntry(value, source, origin), ...(ambiguous && { ambiguity: OCTAL }) };
  }
  // `key: &word` is more likely a value that lacks its quotes than a blank.
  if (value === null) return { origin, value, blank: !source && !anchor };
  if (typeof value !== 'string') return { origin, value, spelling: source };
  // These were booleans in YAML 1.1, and people still write them.
  const word = type === 'PLAIN' && /^(?:(yes|on)|no|off)$/i.exec(value);
  return { origin, value, ...(word && { alternative: !!word[1] }) };
}
