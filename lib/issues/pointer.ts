/** A path as a JSON Pointer (RFC 6901). */
export const toPointer = (keys: readonly (string | number)[]): string =>
  keys.map((key) => `/${`${key}`.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

/** The keys of a JSON Pointer. */
export const fromPointer = (pointer: string): string[] =>
  pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

export const isPointer = (text: string): boolean => !/^[^/]|~(?![01])/.test(text);
