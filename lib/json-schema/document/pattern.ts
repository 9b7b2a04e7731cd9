/**
 * The regular expression of a pattern, or `undefined` if it is none. JSON Schema wants Unicode mode,
 * but published schemas have escapes such as `\_` that only the older syntax allows.
 */
export function toRegExp(pattern: string): RegExp | undefined {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      continue;
    }
  }
}
