import { isObject } from '../../engine/data/values.js';
import { render } from '../../issues/render.js';

type Test = (value: unknown) => boolean;
type Entry = [key: string | number, value: unknown];

/** What the value of a keyword must look like. */
export interface Form {
  expected: string;
  test: Test;
  /** It holds subschemas: itself or its items, or else its values. */
  holds?: 'schemas' | 'entries';
  /** For a list or a table: finds the first entry that is malformed. */
  badEntry?: (value: unknown) => Entry | undefined;
}

export const isSchema = (value: unknown): boolean => typeof value === 'boolean' || isObject(value);

export const isText = (value: unknown): value is string => typeof value === 'string';

export const form = (expected: string, test: Test): Form => ({ expected, test });

export function listForm(expected: string, test: Test, least = 0): Form {
  function badEntry(list: unknown): Entry | undefined {
    if (!Array.isArray(list)) return undefined;
    const index = list.findIndex((item) => !test(item));
    return index < 0 ? undefined : [index, list[index]];
  }
  return {
    expected,
    test: (list) => Array.isArray(list) && list.length >= least && !badEntry(list),
    badEntry,
  };
}

export function tableForm(expected: string, test: Test, testKey: Test = isText): Form {
  function badEntry(table: unknown): Entry | undefined {
    if (!isObject(table)) return undefined;
    return Object.entries(table).find(([key, value]) => !testKey(key) || !test(value));
  }
  return { expected, test: (table) => isObject(table) && !badEntry(table), badEntry };
}

/** One value, or a list of them. */
export function oneOrListForm(expected: string, test: Test, least = 0): Form {
  const list = listForm(expected, test, least);
  return { ...list, test: (value) => test(value) || list.test(value) };
}

/** Why a value lacks its form. A long value is cut short, so its bad entry is named apart. */
export function complaint({ expected, badEntry }: Form, value: unknown): string {
  const whole = `expected ${expected} but got ${render(value)}`;
  const entry = badEntry?.(value);
  return entry ? `${whole}; the bad entry is ${render(entry[0])}: ${render(entry[1])}` : whole;
}
