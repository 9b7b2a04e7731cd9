import { demand } from '../issues/error.js';
import { isDomain } from './domain.js';
import { format, type Condition, type Format } from './format.js';
import { isIpv4, isIpv6 } from './ip-address.js';

/**
 * What `email.with` takes. Each form is allowed unless it is set to `false`.
 *
 * @example
 * email.with({ quoted: false, addressLiteral: false, dotless: false });
 */
export interface EmailOptions {
  /** A quoted local part, as in `"Ada L"@example.com`. */
  quoted?: boolean | undefined;
  /** An address in place of the host, as in `ada@[192.0.2.1]`. */
  addressLiteral?: boolean | undefined;
  /** A host name without a dot, as in `ada@localhost`. */
  dotless?: boolean | undefined;
}

// The sizes that RFC 5321 has every mail server accept.
const MAX_LENGTH = 254;
const MAX_LOCAL_LENGTH = 64;

const ATOMS = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
/** Nearly every real address: atoms, then a host name. */
const EVERYDAY =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z\d]+(?:(?:\.|-+)[a-z\d]+)*$/i;
const QUOTED = /^"(?:[ !#-[\]-~]|\\[ -~])*"$/;
const DOTLESS = /@[^@.[]*$/;
const LITERAL = /^\[(IPv6:)?(.*)\]$/i;

/** A quoted local part may hold an `@`, but a host never does. */
const hostOf = (text: string): string => text.slice(text.lastIndexOf('@') + 1);

function isHost(host: string): boolean {
  const [literal, tag, address] = LITERAL.exec(host) ?? [];
  if (!literal) return isDomain(host);
  return tag ? isIpv6(address) : isIpv4(address);
}

function isEmail(text: string): boolean {
  // No part of so short an address can be too long.
  if (text.length <= MAX_LOCAL_LENGTH && EVERYDAY.test(text)) return true;
  const at = text.lastIndexOf('@');
  if (text.length > MAX_LENGTH || at < 1 || at > MAX_LOCAL_LENGTH) return false;
  const local = text.slice(0, at);
  return (ATOMS.test(local) || QUOTED.test(local)) && isHost(hostOf(text));
}

/** The option that can forbid a form of address. */
function allowance(option: string, form: string, hasForm: (text: string) => boolean) {
  return (allowed: boolean): Condition | undefined => {
    demand(typeof allowed === 'boolean', option, allowed);
    return allowed ? undefined : { text: `without ${form}`, test: (text) => !hasForm(text) };
  };
}

/**
 * An email address in ASCII, as RFC 5321 has it. Options rule out its rare forms.
 *
 * @example
 * const contact = email.with({ dotless: false }).length.max(100);
 */
export const email: Format<EmailOptions> = /* @__PURE__ */ format<EmailOptions>(
  { name: 'email', test: isEmail },
  {
    options: {
      quoted: /* @__PURE__ */ allowance('quoted', 'quotes', (text) => text[0] === '"'),
      addressLiteral: /* @__PURE__ */ allowance(
        'addressLiteral',
        'an address literal',
        (text) => text[text.length - 1] === ']',
      ),
      dotless: /* @__PURE__ */ allowance('dotless', 'a dotless host', (text) => DOTLESS.test(text)),
    },
  },
);
