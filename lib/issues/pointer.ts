/** A path as a JSON Pointer (RFC 6901). */
export const toPointer = (keys: readonly (string | number)[]): string =>
  keys.map(pointerStep).join('');

const SLASH = 0x2f;
const TILDE = 0x7e;

/** One key of a JSON Pointer, with its slash. */
export function pointerStep(key: string | number): string {
  if (typeof key === 'number') return `/${key}`;
  // Few keys need escaping, and looking is several times faster than replacing.
  for (let i = 0; i < key.length; i++) {
    const code = key.charCodeAt(i);
    if (code === TILDE || code === SLASH)
      return `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
  }
  return `/${key}`;
}

/** The keys of a JSON Pointer. */
export const fromPointer = (pointer: string): string[] =>
  pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

export const isPointer = (text: string): boolean => !/^[^/]|~(?![01])/.test(text);
