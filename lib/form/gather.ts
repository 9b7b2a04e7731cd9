import { isObject, isPlain, tagOf, type Fields } from '../engine/data/values.js';
import { Field } from './field.js';
import { tooDeep, tooManyFields, type Limits } from './limits.js';
import { parseName } from './name.js';

export function hasEntries(input: unknown): input is Iterable<[string, unknown]> {
  const tag = (input as Fields | undefined)?.[Symbol.toStringTag];
  return tag === 'FormData' || tag === 'URLSearchParams';
}

export const isForm = (input: unknown): boolean => hasEntries(input) || isObject(input);

/** React adds such fields to the form of a server action. */
export const isFieldOfReact = (name: string): boolean => name.startsWith('$ACTION_');

/** What a framework has nested already. Any other object, such as a File, is a value. */
const isNested = (value: unknown): value is Fields => isObject(value) && isPlain(value);

const isFileList = (value: unknown): value is ArrayLike<unknown> =>
  typeof value === 'object' && tagOf(value) === '[object FileList]';

const isContainer = (value: unknown): boolean =>
  Array.isArray(value) || isNested(value) || isFileList(value);

/** A browser sends each line end as CRLF, though the text that was typed and counted has LF. */
const asTyped = (value: unknown): unknown =>
  typeof value === 'string' && value.includes('\r') ? value.replaceAll('\r\n', '\n') : value;

/** What the validator says about the names of a form. */
export interface Names {
  isDeclared(name: string): boolean;
  /** Whether a name with dots or brackets is one key, and does not nest. */
  isKey(name: string, firstKey: string): boolean;
}

/** Puts the entries of a form in a tree, by their names. */
export function gather(input: unknown, limits: Limits, names: Names): Field {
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

  function addFiles(field: Field, files: ArrayLike<unknown>): void {
    field.fileList = files;
    if (!files.length) add(field, undefined);
    for (const file of Array.from(files)) add(field, file);
  }

  function add(field: Field, value: unknown): void {
    if (Array.isArray(value)) return addList(field, value);
    if (isNested(value)) return addObject(field, value);
    if (isFileList(value)) return addFiles(field, value);
    count();
    field.add(asTyped(value));
  }

  function addEntry(name: string, value: unknown): void {
    if (isFieldOfReact(name) && !names.isDeclared(name)) return;
    const { keys, isList } = parseName(name, limits.maxDepth);
    const nests = keys[0] !== name && !names.isKey(name, keys[0]);
    const field = nests ? keys.reduce(enter, root) : enter(root, name);
    if (nests && isList) field.isList = true;
    add(field, value);
  }

  if (hasEntries(input)) for (const [name, value] of input) addEntry(name, value);
  else for (const name of Object.keys(input as Fields)) addEntry(name, (input as Fields)[name]);
  return root;
}
