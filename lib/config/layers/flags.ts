import { isLiteral, isTyped, leaves } from '../../engine/receivers.js';
import { clip, renderPath } from '../../issues/render.js';
import { suggest } from '../../issues/suggest.js';
import type { Entry } from '../entry.js';
import type { Problem } from '../problem.js';
import { acceptsInput } from '../shape.js';
import { upperSnakeCase, type Variable } from '../variables/names.js';
import {
  asList,
  follow,
  keysAt,
  missingItem,
  Place,
  sharedName,
  type DeadEnd,
  type Naming,
  type Search,
} from './places.js';
import type { LayerStack } from './stack.js';
import { entryOfText } from './text.js';

const kebabCase = (key: string): string => upperSnakeCase(key).toLowerCase().replaceAll('_', '-');

const NAMING: Naming = { separator: '.', spellings: (key) => [kebabCase(key), key] };

const BOOLEAN_WORD = /^(true|false|yes|no|on|off|1|0)$/i;

/** A lone dash and a negative number are values. Word processors make a long dash of two short ones. */
const isFlag = (argument: string): boolean => /^(-[^\d.]|[–—]-?[a-z])/.test(argument);

/** Adds a layer for each flag. Other arguments, and all after `--`, are the program's own. */
export function applyFlags(
  argv: readonly string[],
  variables: readonly Variable[],
  stack: LayerStack,
): void {
  const end = argv.indexOf('--');
  const queue = argv.slice(0, end < 0 ? undefined : end);
  /** The items that flags have given each list so far. */
  const lists = new Map<string, readonly Entry[]>();

  function set(place: Place, entry: Entry): void {
    const id = JSON.stringify(place.path);
    const items = entry.untyped ? asList(entry, place.nodes)?.items : entry.items;
    if (!items) return place.set(entry);
    // An empty value empties the list, and a repeated flag adds to it.
    lists.set(id, entry.value === '' ? [] : [...(lists.get(id) ?? []), ...items]);
    place.set({ origin: entry.origin, items: lists.get(id)! });
  }

  function apply(flag: string, attached: string | undefined): void {
    const origin = { flag: clip(flag) };
    const { found, deadEnd, negated } = findFlag(flag, stack);
    const [place] = found;
    if (!place) return stack.report(unknownFlag(flag, deadEnd, variables));
    if (found.length > 1) return stack.report(sharedName(flag, found, origin));

    const text = attached ?? (!negated && takesNext(place, queue[0]) ? queue.shift() : undefined);
    if (text === undefined && place.nodes.some((node) => acceptsInput(node, !negated))) {
      return place.set({ origin, value: !negated });
    }
    if (text === undefined || negated) {
      // What follows may be a secret that starts with a dash, and must not be shown as an unknown flag.
      if (!negated && place.isSecret) queue.shift();
      return stack.report(misusedFlag(flag, place, negated));
    }
    const entry = entryOfText(text, origin, place, stack);
    if (entry) set(place, entry);
  }

  while (queue.length) {
    const argument = queue.shift()!;
    if (!isFlag(argument)) continue;
    const equals = argument.indexOf('=');
    if (equals < 0) apply(argument, undefined);
    else apply(argument.slice(0, equals), argument.slice(equals + 1));
  }
}

/** A key such as `noCache` goes before the negation of `cache`. */
function findFlag(flag: string, stack: LayerStack): Search & { negated: boolean } {
  const root = Place.at(stack, []);
  if (!flag.startsWith('--'))
    return { found: [], deadEnd: { place: root, rest: flag }, negated: false };
  const plain = findKey(root, flag.slice('--'.length));
  if (plain.found.length || !flag.startsWith('--no-')) return { ...plain, negated: false };
  return { ...findKey(root, flag.slice('--no-'.length)), negated: true };
}

/** A flag spells a key exactly, so unlike a variable it can add an entry to a map. */
function findKey(start: Place, name: string): Search {
  const search = follow(start, name, NAMING, keysAt(start));
  const { place, rest } = search.deadEnd;
  if (search.found.length || !place.isMap) return search;
  const [key, ...below] = rest.split('.');
  const added = place.child(key);
  if (!key || !added.nodes.length) return search;
  return below.length ? findKey(added, below.join('.')) : { ...search, found: [added] };
}

/** Whether the next argument is the value of a flag. That of a switch can only be a word for yes or no. */
function takesNext({ nodes }: Place, next: string | undefined): boolean {
  if (next === undefined || isFlag(next)) return false;
  const types = leaves(nodes).filter(isTyped);
  const isSwitch =
    types.length > 0 &&
    types.every(
      (node) =>
        node.valueType === 'boolean' || (isLiteral(node) && listsOnlyBooleans(node.view?.values)),
    );
  return !isSwitch || BOOLEAN_WORD.test(next);
}

const listsOnlyBooleans = (values: unknown): boolean =>
  Array.isArray(values) && values.every((value) => typeof value === 'boolean');

function misusedFlag(flag: string, { path }: Place, negated: boolean): Problem {
  const message = negated
    ? `A flag with "no-" takes no value, and needs a key that may be false`
    : `Expected a value for "${renderPath(path)}": write ${flag}=…`;
  return {
    code: 'INVALID_SYNTAX',
    message,
    expected: '--name=value',
    origin: { flag },
    path,
    obscures: true,
  };
}

function unknownFlag(given: string, deadEnd: DeadEnd, variables: readonly Variable[]): Problem {
  // After one dash a value may follow the letter at once, as in `-psecret`.
  const flag = clip(given.startsWith('--') ? given.split(/\s/)[0] : given.slice(0, 2));
  const { place } = deadEnd;
  const holder = `--${place.path.map((key) => kebabCase(String(key))).join('.')}`;
  const suggestion = suggestFlag(given, deadEnd, variables);
  return (
    missingItem(deadEnd, holder, { flag }) ?? {
      code: 'UNKNOWN_FLAG',
      message: `Unknown flag "${flag}"`,
      expected: 'a flag of the schema',
      origin: { flag },
      ...(suggestion && { suggestion }),
    }
  );
}

function suggestFlag(
  flag: string,
  { place }: DeadEnd,
  variables: readonly Variable[],
): string | undefined {
  const [start] = /^(--no-|[-–—]+)/.exec(flag)!;
  const name = flag.slice(start.length);
  const paths = [
    ...variables.map(({ path }) => path),
    ...keysAt(place).map((key) => [...place.path, key]),
  ];
  const names = paths.map((path) => path.map((key) => kebabCase(String(key))).join('.'));
  const near = suggest(name, names) ?? names.find((known) => known.endsWith(`.${name}`));
  return near && `${start === '--no-' ? start : '--'}${near}`;
}
