import { descend } from '../interpreter/halt.js';
import { isDate, isObject } from './values.js';

/** Whether no two values are deeply equal, in time linear in their size. */
export function allDistinct(values: readonly unknown[], remainingDepth: number): boolean {
  // Equal values get the same number, so a container is spelt with the numbers of its members.
  const byIdentity = new Map<unknown, number>();
  const bySpelling = new Map<string, number>();

  function number(value: unknown, remainingDepth: number): number {
    let found = byIdentity.get(value);
    if (found === undefined) {
      const spelling = spell(value, remainingDepth);
      found = (spelling && bySpelling.get(spelling)) || byIdentity.size + 1;
      if (spelling) bySpelling.set(spelling, found);
      byIdentity.set(value, found);
    }
    return found;
  }

  function spell(value: unknown, remainingDepth: number): string {
    if (typeof value !== 'object') return '';
    if (Array.isArray(value))
      return `[${Array.from(value, (item) => number(item, descend(remainingDepth))).join()}`;
    if (!isObject(value)) return isDate(value) ? `@${+value}` : '';
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${number(key, remainingDepth)}:${number(value[key], descend(remainingDepth))}`).join()}`;
  }

  return new Set(values.map((value) => number(value, remainingDepth))).size === values.length;
}
