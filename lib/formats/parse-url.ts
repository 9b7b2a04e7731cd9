/** The platform's reading of an absolute URL, if it has one. `URL.parse` is too new. */
export function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

const BEYOND_ASCII = /[\u0080-\uffff]/;

/**
 * `URL.canParse` makes no object. But older browsers lack it, and that of Node 20 changes its answer
 * about Latin-1 text once the caller is optimised.
 */
export function canParseUrl(text: string): boolean {
  return 'canParse' in URL && !BEYOND_ASCII.test(text) ? URL.canParse(text) : !!parseUrl(text);
}
