// Holds the formats to the `format` tests of the JSON Schema Test Suite.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as formats from 'holdtrue/formats';

const SUITES = {
  email: formats.email,
  hostname: formats.hostname,
  ipv4: formats.ipv4,
  ipv6: formats.ipv6,
  uuid: formats.uuid,
  date: formats.isoDate,
  time: formats.isoTime,
  'date-time': formats.isoDateTime,
  duration: formats.isoDuration,
};

/** One row for each format. None differs from the suite on purpose, so nothing is refused. */
export default function conformance(dataFolder) {
  return Object.entries(SUITES).map(([name, validator]) => {
    const file = join(dataFolder, 'json-schema-suite/draft2020-12/format', `${name}.json`);
    // The cases with other data test that the keyword `format` ignores it, not the format itself.
    const cases = JSON.parse(readFileSync(file, 'utf8'))
      .flatMap((group) => group.tests)
      .filter(({ data }) => typeof data === 'string');
    const wrong = cases
      .filter(({ data, valid }) => validator(data) !== valid)
      .map(({ description }) => description);
    const total = cases.length;
    return { suite: `format ${name}`, total, passed: total - wrong.length, refused: 0, wrong };
  });
}
