import { isDomain } from './domain.js';
import { format, type Format } from './format.js';
import { isALabel } from './idna.js';

function isHostname(text: string): boolean {
  if (!isDomain(text)) return false;
  if (!text.includes('--')) return true;
  const labels = text.toLowerCase().split('.');
  return labels.every((label) => !label.startsWith('xn--') || isALabel(label));
}

/**
 * A host name in ASCII (RFC 1123). A label that starts with `xn--` must be a valid IDNA2008 name.
 *
 * @example
 * const server = object({ host: hostname, port: integer });
 */
export const hostname: Format = /* @__PURE__ */ format({
  name: 'hostname',
  test: isHostname,
});
