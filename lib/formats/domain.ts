/** 255 bytes on the wire, less the first length byte and the root. */
const MAX_LENGTH = 253;
const MAX_LABEL_LENGTH = 63;

const LABELS = /^[a-z\d]+(?:(?:\.|-+)[a-z\d]+)*$/i;

/** Whether this is labels of letters, digits and inner hyphens, joined by dots (RFC 1123). */
export function isDomain(text: string): boolean {
  if (text.length > MAX_LENGTH || !LABELS.test(text)) return false;
  if (text.length <= MAX_LABEL_LENGTH) return true;
  return text.split('.').every((label) => label.length <= MAX_LABEL_LENGTH);
}
