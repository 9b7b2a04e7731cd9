import { isBase64 } from './encodings.js';
import { format, listOf, type Choices, type Condition, type Format } from './format.js';

/**
 * What `dataUrl.with` takes.
 *
 * @example
 * dataUrl.with({ types: ['image/*', 'application/pdf'] });
 */
export interface DataUrlOptions {
  /** The media types that are allowed. `image/*` stands for every subtype. */
  types?: Choices<string> | undefined;
}

const SCHEME = /^data:/i;
const MEDIA_TYPE = /^[a-z\d][\w!$&.+-]*\/[a-z\d][\w!$&.+-]*$/i;
const WILDCARD = /^[a-z\d][\w!$&.+-]*\/\*$/i;
const PARAMETER = /^[\w!$&'*.+~%-]+=[\w!$&'*.+~%-]+$/;

/** A character that a URL has to escape, or an escape that is cut short. */
const UNESCAPED = /[^\w!$&'()*+,./:;=?@~%-]|%(?![\da-f]{2})/i;

const unescaped = (data: string): string =>
  data.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** The media type, then its parameters. */
const headerOf = (text: string): string[] =>
  text.slice('data:'.length, text.indexOf(',')).toLowerCase().split(';');

function isDataUrl(text: string): boolean {
  const comma = text.indexOf(',');
  if (!SCHEME.test(text) || comma < 0 || UNESCAPED.test(text)) return false;
  const [type, ...parameters] = headerOf(text);
  const encoded = parameters.at(-1) === 'base64';
  if (encoded) parameters.pop();
  return (
    (!type || MEDIA_TYPE.test(type)) &&
    parameters.every((parameter) => PARAMETER.test(parameter)) &&
    (!encoded || isBase64(unescaped(text.slice(comma + 1))))
  );
}

function types(choices: Choices<string>): Condition {
  const isType = (type: string): boolean =>
    typeof type === 'string' && (MEDIA_TYPE.test(type) || WILDCARD.test(type));
  const allowed = listOf(choices, 'media type', isType).map((type) => type.toLowerCase());
  return {
    text: `of type ${allowed.join(' or ')}`,
    test(text) {
      const type = headerOf(text)[0] || 'text/plain';
      return allowed.includes(type) || allowed.includes(`${type.split('/')[0]}/*`);
    },
  };
}

/**
 * A `data:` URL (RFC 2397). Its media type is taken at its word: the content is not inspected.
 *
 * @example
 * const avatar = dataUrl.with({ types: ['image/png', 'image/jpeg'] }).length.max(100_000);
 */
export const dataUrl: Format<DataUrlOptions> = /* @__PURE__ */ format<DataUrlOptions>(
  { name: 'dataUrl', test: isDataUrl },
  { options: { types } },
);
