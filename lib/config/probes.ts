/**
 * A config is handed to libraries, which look for options that its schema does not declare. So an
 * undeclared key reads as `undefined`, unless it is a slip of a declared one.
 */
export function allowsProbe(key: string, declared: readonly string[]): boolean {
  const given = key.toLowerCase();
  return !declared.some((name) => isSameOrSwapped(given, name.toLowerCase()));
}

/** Whether two words are equal, or would be with two neighbouring letters swapped. */
function isSameOrSwapped(a: string, b: string): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  let i = 0;
  while (a[i] === b[i]) i++;
  return a[i] === b[i + 1] && a[i + 1] === b[i] && a.slice(i + 2) === b.slice(i + 2);
}
