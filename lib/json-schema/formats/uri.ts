import { isIpv6 } from '../../formats/ip-address.js';

/** The characters beyond ASCII that RFC 3987 allows anywhere, and those that only a query may have. */
const INTERNATIONAL = /[^\0-\x9f\p{Cs}\p{Co}\p{NChar}\ufff0-\uffff\u{e0000}-\u{e0fff}]/gu;
const PRIVATE = /\p{Co}/gu;

const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const AUTHORITY = /^(?:([^@]*)@)?(?:\[([^\]]*)\]|([^:@]*))(?::\d*)?$/;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const FORBIDDEN = /[^\w.~!$&'()*+,;=:@/?%-]|%(?![\da-f]{2})/i;

function isAuthority(authority: string): boolean {
  const [whole, user = '', address, host = ''] = AUTHORITY.exec(authority) ?? [];
  if (whole === undefined || FORBIDDEN.test(user) || FORBIDDEN.test(host)) return false;
  return address === undefined || isIpv6(address) || FUTURE_ADDRESS.test(address);
}

interface Kind {
  relative?: boolean;
  international?: boolean;
}

/** The test of a URI by RFC 3986, or with `international` of an IRI by RFC 3987. */
export function uriTest({ relative, international }: Kind): (text: string) => boolean {
  // An escape is allowed in just the places where these characters are.
  const escape = (text: string, characters: RegExp): string =>
    international ? text.replace(characters, '%00') : text;
  return (text) => {
    const parts: (string | undefined)[] = PARTS.exec(escape(text, INTERNATIONAL))!;
    const [, scheme, authority = '', path = '', query = '', fragment = ''] = parts;
    return (
      (scheme === undefined ? !!relative : SCHEME.test(scheme)) &&
      isAuthority(authority) &&
      ![path, escape(query, PRIVATE), fragment].some((part) => FORBIDDEN.test(part))
    );
  };
}
