/**
 * The platform's reading of an absolute URL, if it has one. `URL.parse` is too new, and `URL.canParse`
 * of Node 20 changes its answer about Latin-1 text once the caller is optimised.
 */
export function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}
