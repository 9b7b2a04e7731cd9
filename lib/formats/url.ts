import { format, listOf, type Choices, type Condition, type Format } from './format.js';
import { parseUrl } from './parse-url.js';

/**
 * What `url.with` takes.
 *
 * @example
 * url.with({ protocols: ['http', 'https'] });
 */
export interface UrlOptions {
  /** The schemes that are allowed, in any case, with or without the colon. */
  protocols?: Choices<string> | undefined;
}

const PROTOCOL = /^[a-z][a-z\d+.-]*:?$/i;

// `URL` repairs what follows, but the text is what gets stored, and other parsers read it otherwise.
const STRAY_CHARACTER = /[\s\p{Cc}\\]/u;
const WRONG_SLASHES = /^(?:https?|wss?|ftp):(?!\/\/[^/])/i;

/** `URL` takes more than linear time over an international host. No real host comes near this. */
const MAX_HOST_LENGTH = 1024;
const AUTHORITY = /^[^:]*:\/\/([^/?#]*)/;

function isUrl(text: string): boolean {
  if (STRAY_CHARACTER.test(text) || WRONG_SLASHES.test(text)) return false;
  const authority = AUTHORITY.exec(text)?.[1] ?? '';
  const host = authority.slice(authority.lastIndexOf('@') + 1);
  return host.length <= MAX_HOST_LENGTH && !!parseUrl(text);
}

const schemeOf = (text: string): string => text.split(':', 1)[0].toLowerCase();

function protocols(choices: Choices<string>): Condition {
  const isProtocol = (name: string): boolean => typeof name === 'string' && PROTOCOL.test(name);
  const schemes = listOf(choices, 'protocol', isProtocol).map(schemeOf);
  return {
    text: `with protocol ${schemes.join(' or ')}`,
    test: (text) => schemes.includes(schemeOf(text)),
  };
}

/**
 * An absolute URL that the platform's `URL` reads. Any scheme passes, `javascript:` too, unless
 * `protocols` names some.
 *
 * @example
 * const link = url.with({ protocols: ['http', 'https'] });
 */
export const url: Format<UrlOptions> = /* @__PURE__ */ format<UrlOptions>(
  { name: 'url', standard: 'uri', test: isUrl },
  { options: { protocols } },
);
