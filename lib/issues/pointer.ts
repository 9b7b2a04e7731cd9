/** A path as a JSON Pointer (RFC 6901). */
export function toPointer(keys: readonly (string | number)[]): string {
  let pointer = '';
  for (const key of keys) pointer += `/${escapeKey(`${key}`)}`;
  return pointer;
}

/** Few keys need it, and looking is several times faster than replacing. */
function escapeKey(key: string): string {
  for (let i = 0; i < key.length; i++) {
    if (key[i] === '~' || key[i] === '/') return key.replaceAll('~', '~0').replaceAll('/', '~1');
  }
  return key;
}

/** The keys of a JSON Pointer. */
export const fromPointer = (pointer: string): string[] =>
  pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

export const isPointer = (text: string): boolean => !/^[^/]|~(?![01])/.test(text);
