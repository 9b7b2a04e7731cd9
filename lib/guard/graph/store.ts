import { eachItem, fill, type ContainerType } from '../../engine/data/copy.js';
import { isDate, isMap, isSet, put, type Fields } from '../../engine/data/values.js';

type Collection = Map<unknown, unknown> & Set<unknown>;

/** More arguments than this may not fit on the stack. */
const SPREADABLE = 1000;

/** Makes room for `items` in the place of `count` others. Gives `false` if they are too many to move so. */
function resize(list: unknown[], start: number, count: number, items: unknown[]): boolean {
  const removesOne = count === 1 && !items.length;
  if (start + count === list.length) {
    const appendsOne = !count && items.length === 1 && 0 in items;
    if (removesOne) list.pop();
    else if (!appendsOne) list.length = start + items.length;
  } else if (removesOne && !start) list.shift();
  else if (items.length < SPREADABLE) list.splice(start, count, ...items);
  else return false;
  return true;
}

/** As the native `splice`, but for any number of items, and a hole among them stays a hole. */
function splice(list: unknown[], start: number, count: number, items: unknown[]): void {
  if (count !== items.length && !resize(list, start, count, items)) {
    return splice(list, start, list.length - start, items.concat(list.slice(start + count)));
  }
  if (items.length === 1 && 0 in items) {
    list[start] = items[0];
    return;
  }
  if (!items.length) return;
  // Further on, the list has holes already.
  const filled = Math.min(items.length, Math.max(count, SPREADABLE));
  // eslint-disable-next-line @typescript-eslint/no-array-delete -- the hole is meant
  for (let i = 0; i < filled; i++) if (!(i in items)) delete list[start + i];
  eachItem(items, (item, i) => (list[start + i] = item));
}

/** Changes a raw container: at `key`, `count` members give way to `items`. */
export function store(
  container: object,
  type: ContainerType,
  key: unknown,
  count: number,
  items: unknown[],
): void {
  const raw = container as Fields;
  const collection = raw as unknown as Collection;
  if (type === 'object') {
    if (!items.length) delete raw[key as string];
    else if (count) raw[key as string] = items[0];
    else put(raw, key as string, items[0]);
  } else if (type === 'array') splice(raw as unknown as unknown[], key as number, count, items);
  else if (type === 'date') (raw as unknown as Date).setTime(items[0] as number);
  else if (!items.length) collection.delete(key);
  else if (type === 'map') collection.set(key, items[0]);
  else collection.add(key);
}

/** Gives a raw container the members of another. Gives `false`, and changes nothing, if it is frozen. */
export function restore(target: object, source: object): boolean {
  if (isDate(target)) target.setTime(+source);
  else if (isMap(target) || isSet(target)) target.clear();
  else if (!Object.isExtensible(target)) return false;
  else if (Array.isArray(target)) {
    splice(target, 0, target.length, source as unknown[]);
    return true;
  } else {
    // A key that is put back goes to the end, so then all are.
    const lostKeys = Object.keys(source).some((key) => !Object.hasOwn(target, key));
    for (const key of Object.keys(target)) {
      if (lostKeys || !Object.hasOwn(source, key)) Reflect.deleteProperty(target, key);
    }
  }
  fill(target, source, (member) => member);
  return true;
}
