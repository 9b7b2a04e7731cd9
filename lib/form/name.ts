/** What the name of a field says. */
export interface Name {
  keys: string[];
  /** It ends in `[]`. */
  isList: boolean;
}

/**
 * Reads `a.b`, `a[b]`, `rows[0].id` and `tags[]`. A name in no such notation is one key. Reading
 * stops once there are more keys than `maxKeys`.
 */
export function parseName(name: string, maxKeys = Infinity): Name {
  if (!name.includes('.') && !name.includes('[')) return { keys: [name], isList: false };
  const isList = name.length > 2 && name.endsWith('[]');
  const path = isList ? name.slice(0, -2) : name;
  const step = /(?:^|(?!^)\.)([^.[\]]+)|\[([^[\]]*)\]/y;
  const keys: string[] = [];
  for (let match = step.exec(path); match; match = step.exec(path)) {
    keys.push(match[1] ?? match[2]);
    if (step.lastIndex === path.length || keys.length > maxKeys) return { keys, isList };
  }
  return { keys: [name], isList: false };
}

/** Whether a key is a number in its one spelling, however large. */
export const isIndex = (key: string): boolean => /^(?:0|[1-9]\d*)$/.test(key);
