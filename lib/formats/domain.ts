/** 255 bytes on the wire, less the first length byte and the root. */
const MAX_LENGTH = 253;

const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;

/** Whether this is labels of letters, digits and inner hyphens, joined by dots (RFC 1123). */
export const isDomain = (text: string): boolean =>
  text.length <= MAX_LENGTH && text.split('.').every((label) => LABEL.test(label));
