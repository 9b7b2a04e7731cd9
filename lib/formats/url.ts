import { format, listOf, type Choices, type Condition, type Format } from './format.js';
import { canParseUrl } from './parse-url.js';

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

/**
 * Web addresses that every `URL` reads, so that none need be made. The last label starts with a
 * letter, or the host might be an IPv4 address. No label has two hyphens in a row, as `xn--` does.
 */
const EVERYDAY =
  /^https?:\/\/(?:[a-z\d]+(?:-[a-z\d]+)*\.)*[a-z][a-z\d]*(?:-[a-z\d]+)*(?::\d{1,4})?(?:[/?#][!-[\]-~]*)?$/;

function isUrl(text: string): boolean {
  const isShort = text.length <= MAX_HOST_LENGTH;
  if (isShort && EVERYDAY.test(text)) return true;
  if (STRAY_CHARACTER.test(text) || WRONG_SLASHES.test(text)) return false;
  return (isShort || hostOf(text).length <= MAX_HOST_LENGTH) && canParseUrl(text);
}

function hostOf(text: string): string {
  const authority = AUTHORITY.exec(text)?.[1] ?? '';
  return authority.slice(authority.lastIndexOf('@') + 1);
}

const schemeOf = (text: string): string => text.slice(0, text.indexOf(':')).toLowerCase();

function protocols(choices: Choices<string>): Condition {
  const isProtocol = (name: string): boolean => typeof name === 'string' && PROTOCOL.test(name);
  const schemes = listOf(choices, 'protocol', isProtocol).map((name) => schemeOf(`${name}:`));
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
