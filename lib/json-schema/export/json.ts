import { isObject, isPlain } from '../../engine/data/values.js';

/** A schema as it is written out. `{}` accepts anything, and `{ not: {} }` nothing. */
export interface Written {
  [keyword: string]: unknown;
}

export const nothing = (): Written => ({ not: {} });

export const isAnything = (schema: Written): boolean => Object.keys(schema).length === 0;

export const isNothing = (schema: Written): boolean =>
  isObject(schema.not) && isAnything(schema.not);

/** The pattern that matches a text as it is. */
export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Whether a schema plainly accepts every string. */
export function takesAnyText(schema: Written): boolean {
  const keywords = Object.keys(schema).filter(
    (name) => !/^(title|description|default)$/.test(name),
  );
  if (keywords.length !== 1) return !keywords.length;
  return schema.type === 'string' || !!(schema.anyOf as Written[] | undefined)?.some(takesAnyText);
}

/** Whether JSON holds a value as it is. */
export function isJSON(value: unknown, ancestors: readonly unknown[] = []): boolean {
  if (typeof value !== 'object')
    return /string|boolean/.test(typeof value) || Number.isFinite(value);
  if (value === null) return true;
  const plain = Array.isArray(value) || (isObject(value) && isPlain(value));
  if (!plain || ancestors.includes(value)) return false;
  return Object.values(value).every((member) => isJSON(member, [...ancestors, value]));
}

/** Adds keywords to a schema: beside its own, unless it has one of them already. */
export function and(schema: Written, more: Written): Written {
  if (!Object.keys(more).some((keyword) => keyword in schema)) return { ...schema, ...more };
  return { ...schema, allOf: [...((schema.allOf ?? []) as Written[]), more] };
}

export function anyOf(branches: readonly Written[]): Written {
  if (branches.some(isAnything)) return {};
  const possible = branches.filter((branch) => !isNothing(branch));
  return possible.length > 1 ? { anyOf: possible } : (possible[0] ?? nothing());
}

export function allOf(members: readonly Written[]): Written {
  const telling = members.filter((member) => !isAnything(member));
  return telling.length > 1 ? { allOf: telling } : (telling[0] ?? {});
}
