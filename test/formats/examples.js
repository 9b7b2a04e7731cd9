import { behaves } from '../support/expect.js';

/** Declares the tests of a format: texts that it accepts, and texts that it refuses by its name. */
export function examples(name, validator, accepts, refused) {
  const message = (text) => `Expected ${name} but got ${JSON.stringify(text)}`;
  behaves(name, validator, {
    accepts,
    rejects: refused.map((text) => [
      text,
      text.length < 100 ? message(text) : undefined,
      'INVALID_FORMAT',
    ]),
  });
}
