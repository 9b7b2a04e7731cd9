import { isObject, isPlain, tagOf, type Fields } from '../engine/data/values.js';
import { Field } from './field.js';
import { tooDeep, tooManyFields, type Limits } from './limits.js';
import { parseName } from './name.js';

const hasEntries = (input: unknown): input is Iterable<[string, unknown]> =>
  /^\[object (FormData|URLSearchParams)\]$/.test(tagOf(input));

export const isForm = (input: unknown): boolean => isObject(input) || hasEntries(input);

/** What a framework has nested already. Any other object, such as a File, is a value. */
const isNested = (value: unknown): value is Fields => isObject(value) && isPlain(value);

const isContainer = (value: unknown): boolean => Array.isArray(value) || isNested(value);

/** Puts the entries of a form in a tree, by their names. `isKey` tells a name that does not nest. */
export function gather(
  input: unknown,
  limits: Limits,
  isKey: (name: string, firstKey: string) => boolean,
): Field {
  const root = new Field();
  let remaining = limits.maxFields;

  function count(): void {
    if (--remaining < 0) throw tooManyFields(limits);
  }

  function enter(field: Field, key: string): Field {
    if (field.depth >= limits.maxDepth) throw tooDeep(field.path.slice(0, 1), limits);
    return field.member(key);
  }

  function addList(field: Field, items: readonly unknown[]): void {
    if (items.length > remaining) throw tooManyFields(limits);
    field.isList = true;
    if (!items.length) {
      count();
      field.markFilled();
    }
    const isIndexed = items.some(isContainer);
    for (const [index, item] of items.entries())
      add(isIndexed ? enter(field, String(index)) : field, item);
  }

  function addObject(field: Field, object: Fields): void {
    const keys = Object.keys(object);
    if (!keys.length) count();
    for (const key of keys) add(enter(field, key), object[key]);
  }

  function add(field: Field, value: unknown): void {
    if (Array.isArray(value)) return addList(field, value);
    if (isNested(value)) return addObject(field, value);
    count();
    field.add(value);
  }

  function addEntry(name: string, value: unknown): void {
    const { keys, isList } = parseName(name, limits.maxDepth);
    const nests = keys[0] !== name && !isKey(name, keys[0]);
    const field = nests ? keys.reduce(enter, root) : enter(root, name);
    if (nests && isList) field.isList = true;
    add(field, value);
  }

  if (hasEntries(input)) for (const [name, value] of input) addEntry(name, value);
  else for (const name of Object.keys(input as Fields)) addEntry(name, (input as Fields)[name]);
  return root;
}
