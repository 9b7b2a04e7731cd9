import type { Rule } from '../../engine/bounds/rule.js';
import type { FormatRule } from '../../formats/format.js';
import { isPointer } from '../../issues/pointer.js';
import { render } from '../../issues/render.js';
import { nodeOf } from '../../validators/spec.js';
import { refuseKeyword } from '../error.js';
import { isRegExp, isRelativePointer, isTemplate } from './notations.js';
import { uriTest } from './uri.js';
import * as formats from '../../formats/index.js';

const shared = (validator: unknown): Rule['test'] => nodeOf(validator).rules![0].test;

/** The formats that the drafts define. `url` is not RFC 3986, so `uri` has a test of its own. */
const TESTS = new Map<unknown, Rule['test']>([
  ['date-time', shared(formats.isoDateTime)],
  ['date', shared(formats.isoDate)],
  ['time', shared(formats.isoTime)],
  ['duration', shared(formats.isoDuration)],
  ['email', shared(formats.email)],
  ['hostname', shared(formats.hostname)],
  ['ipv4', shared(formats.ipv4)],
  ['ipv6', shared(formats.ipv6)],
  ['uuid', shared(formats.uuid)],
  ['uri', uriTest({})],
  ['uri-reference', uriTest({ relative: true })],
  ['iri', uriTest({ international: true })],
  ['iri-reference', uriTest({ relative: true, international: true })],
  ['uri-template', isTemplate],
  ['json-pointer', isPointer],
  ['relative-json-pointer', isRelativePointer],
  ['regex', isRegExp],
]);

/** What `holdtrue/formats` calls them, so that a locale rewords both with one message. */
const OWN_NAMES = new Map([
  ['date-time', 'isoDateTime'],
  ['date', 'isoDate'],
  ['time', 'isoTime'],
  ['duration', 'isoDuration'],
  ['uri', 'url'],
]);

/** What `format` asserts. A name that no draft defines stays an annotation. */
export function formatRules(name: unknown, location: string): FormatRule[] | undefined {
  if (name !== undefined && typeof name !== 'string')
    refuseKeyword('INVALID', 'format', location, `expected a string but got ${render(name)}`);
  if (name === 'idn-email' || name === 'idn-hostname')
    refuseKeyword('UNSUPPORTED', 'format', location, `"${name}" cannot be asserted`);
  const test = TESTS.get(name);
  if (!test) return undefined;
  const format = OWN_NAMES.get(name!) ?? name!;
  return [
    {
      code: 'INVALID_FORMAT',
      name: 'format',
      limit: name,
      text: `in ${name} format`,
      test,
      format,
    },
  ];
}
