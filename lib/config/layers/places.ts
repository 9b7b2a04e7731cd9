import type { Path } from '../../../types/issue.js';
import { childNodes, type Node } from '../../engine/node.js';
import { isTyped, leaves, receivers, takesList } from '../../engine/receivers.js';
import { renderPath } from '../../issues/render.js';
import { childrenOf, nearest, type Entry, type Origin } from '../entry.js';
import { splitList, wantsList } from '../parsing/readings.js';
import type { Problem } from '../problem.js';
import { declaredKeys, defaultMaker, marksSecret } from '../shape.js';
import { entryOfData } from './data.js';
import { merge } from './merge.js';
import type { LayerStack } from './stack.js';

type Key = Path[number];

/** A key of the config, with its validators and with what the layers so far have there. */
export class Place {
  readonly path: Path;
  readonly receivers: Node[];
  private known: { entry: Entry | undefined } | undefined;

  private constructor(
    private readonly stack: LayerStack,
    readonly nodes: Node[],
    readonly parent?: Place,
    key?: Key,
  ) {
    this.path = parent ? [...parent.path, key!] : [];
    this.receivers = receivers(nodes);
  }

  static at(stack: LayerStack, path: Readonly<Path>): Place {
    return path.reduce((place, key) => place.child(key), new Place(stack, [stack.root]));
  }

  child(key: Key): Place {
    return new Place(this.stack, childNodes(this.receivers, key), this, key);
  }

  /** What the layers have here, over any default. A default may be a function, so this waits to be asked. */
  get entry(): Entry | undefined {
    this.known ??= { entry: this.findEntry() };
    return this.known.entry;
  }

  private findEntry(): Entry | undefined {
    const written = this.parent
      ? memberOf(this.parent.entry, this.path.at(-1)!)
      : this.stack.merged;
    if (written?.untyped) return asList(written, this.nodes) ?? written;
    if (written && !written.members) return written;
    const preset = this.defaultEntry();
    return written ? merge(preset, written, this.receivers) : preset;
  }

  private defaultEntry(): Entry | undefined {
    const make = this.receivers.map(defaultMaker).find(Boolean);
    try {
      return make && entryOfData(make(), {}, this.stack.depth);
    } catch {
      // Parsing calls the function again, and reports what it throws.
      return undefined;
    }
  }

  /** The key is a secret, or lies within one. */
  get isSecret(): boolean {
    return marksSecret(this.nodes) || !!this.parent?.isSecret;
  }

  /** The key is an item of a list or an entry of a map, or lies within one. */
  get isInEntry(): boolean {
    const { parent } = this;
    return !!parent && (!parent.declares(this.path.at(-1)!) || parent.isInEntry);
  }

  private declares(key: Key): boolean {
    return this.receivers.some((node) => node.props?.has(key as string));
  }

  get declaredKeys(): string[] {
    return [...declaredKeys(this.receivers).keys()];
  }

  /** The indices of a list, or the keys of a map, that the layers have. */
  get entryKeys(): Key[] {
    const isOpen = (node: Node): boolean => !!node.child && (!node.props || !!node.rest);
    if (!this.receivers.some(isOpen) || !this.entry) return [];
    const keys = [...childrenOf(this.entry)].map(([key]) => key);
    return keys.filter((key) => !this.declares(key) && childNodes(this.receivers, key).length);
  }

  /** Whether keys that the schema does not declare are the point here, and not merely tolerated. */
  get isMap(): boolean {
    const isRoot = !this.parent;
    const hasDeclaredKeys = this.declaredKeys.length > 0;
    if (isRoot && hasDeclaredKeys) return false;
    return this.receivers.some((node) => {
      if (!node.child || takesList(node)) return false;
      if (!node.props) return true;
      return !!node.rest && (leaves([node.rest]).some(isTyped) || !(isRoot || hasDeclaredKeys));
    });
  }

  /** Adds a layer that sets this key. A list replaces, so the layer has all of a list on the way. */
  set(entry: Entry): void {
    const { origin } = entry;
    const { parent } = this;
    if (!parent) return this.stack.push(entry);
    const key = this.path.at(-1)!;
    if (typeof key === 'string') return parent.set({ origin, members: new Map([[key, entry]]) });
    const items = [...parent.entry!.items!];
    items[key] = merge(items[key], entry, this.receivers);
    parent.set({ origin, items });
  }
}

function memberOf(holder: Entry | undefined, key: Key): Entry | undefined {
  if (!holder) return undefined;
  const [member, beyond] = nearest(holder, [key]);
  return beyond ? undefined : member;
}

/** The items of a text such as `a, b`. */
export function asList({ origin, value }: Entry, nodes: readonly Node[]): Entry | undefined {
  const text = value as string;
  const items = nodes.some((node) => wantsList(node, text)) ? splitList(text) : undefined;
  return items && { origin, items: items.map((item) => ({ origin, value: item, untyped: true })) };
}

/** How the keys of a path are written in the name of a variable or a flag. */
export interface Naming {
  separator: string;
  spellings: (key: string) => string[];
}

/** Where a name stopped matching, and what was left of it. */
export interface DeadEnd {
  place: Place;
  rest: string;
}

export interface Search {
  found: Place[];
  /** The one that matched most of the name. */
  deadEnd: DeadEnd;
}

/** Follows a name down from a place, through declared keys and existing entries. `keys` may be taken first. */
export function follow(start: Place, name: string, naming: Naming, keys: Key[]): Search {
  const search: Search = { found: [], deadEnd: { place: start, rest: name } };
  for (const key of keys) {
    for (const spelling of new Set(naming.spellings(String(key)))) {
      if (name === spelling) search.found.push(start.child(key));
      if (!name.startsWith(spelling + naming.separator)) continue;
      const place = start.child(key);
      const rest = name.slice(spelling.length + naming.separator.length);
      const below = follow(place, rest, naming, keysAt(place));
      search.found.push(...below.found);
      if (below.deadEnd.rest.length < search.deadEnd.rest.length) search.deadEnd = below.deadEnd;
    }
  }
  return search;
}

export const keysAt = (place: Place): Key[] => [...place.declaredKeys, ...place.entryKeys];

/** The problem of a name that goes on with an index which the list does not have, if it is one. */
export function missingItem(
  { place, rest }: DeadEnd,
  setter: string,
  origin: Origin,
): Problem | undefined {
  const index = /^\d+(?=$|[_.])/.exec(rest)?.[0];
  if (index === undefined || !place.receivers.some(takesList)) return undefined;
  const message = `"${renderPath(place.path)}" has no item ${index}. To add one, write it in a file, or set the whole list with ${setter}`;
  return {
    code: 'UNKNOWN_ENTRY',
    message,
    expected: 'an item that exists',
    origin,
    path: place.path,
  };
}

export function sharedName(name: string, [first, second]: Place[], origin: Origin): Problem {
  const keys = `"${renderPath(first.path)}" and "${renderPath(second.path)}"`;
  const message = `Both ${keys} would be set by ${name}. Set the one that is meant in a file, or as JSON`;
  return {
    code: 'VARIABLE_CONFLICT',
    message,
    expected: 'one key for each name',
    origin,
    path: first.path,
  };
}
