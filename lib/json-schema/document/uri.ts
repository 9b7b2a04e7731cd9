import { toPointer } from '../../issues/pointer.js';

/** The base of documents that have no absolute URI, so that relative ones resolve among them. */
export const NO_BASE = 'document:///';

/** A reference as an absolute URI and its decoded fragment, or `undefined` if it is no URI. */
export function resolveURI(
  reference: string,
  base: string,
): [uri: string, fragment: string] | undefined {
  const [address, fragment = ''] = reference.split(/#(.*)/s);
  try {
    return [address ? new URL(address, base).href : base, decodeURIComponent(fragment)];
  } catch {
    return undefined;
  }
}

/** A URI as the user wrote it. */
export const displayURI = (uri: string): string =>
  uri.startsWith(NO_BASE) ? uri.slice(NO_BASE.length) : uri;

/** The location of what lies at `keys` below another. */
export const locate = (location: string, keys: readonly (string | number)[]): string =>
  location + toPointer(keys);
