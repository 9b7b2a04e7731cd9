import { inspect } from 'node:util';
import { isSchemaError, schema } from 'holdtrue';
import { WARM_UP } from '../../lib/engine/compiler/program.ts';
import { assert } from './referee.js';

export const canGenerateCode = (() => {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
})();

/** What a function throws. */
export function thrownBy(fn) {
  try {
    fn();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error');
}

/** Asserts a coded error with this message, and with this code and path for its first issue. */
export function refuses(fn, message, code, path) {
  const error = thrownBy(fn);
  if (!isSchemaError(error)) throw error;
  assert.equals(error.code, 'E_SCHEMA');
  if (message instanceof RegExp) assert.match(error.message, message);
  else if (message !== undefined) assert.equals(error.message, message);
  if (code) assert.equals(error.issues[0].code, code);
  if (path) assert.equals(error.issues[0].path, path);
  return error;
}

/** Asserts the error for a bad definition, which has no code. */
export function misdefined(fn, message, name = 'TypeError') {
  const error = thrownBy(fn);
  assert.equals([error.name, error.message, error.code], [name, message, undefined]);
}

/** Asserts the error for an asynchronous rule where nothing can wait. */
export function needsAsync(fn, path) {
  const error = thrownBy(fn);
  const message = `Asynchronous rule at "${path}": use refineAsync and parseAsync`;
  assert.equals([error.code, error.message, isSchemaError(error)], ['ASYNC_RULE', message, false]);
}

/** A schema that has been used so often that generated code answers, where that is allowed. */
export function warm(spec, sample, options) {
  const s = schema(spec, options);
  for (let i = 0; i <= WARM_UP; i++) {
    s.is(sample);
    s.safeParse(sample);
  }
  return s;
}

/** Declares a test for each value. One that is refused is `[value, message, code]`. */
export function behaves(name, validator, { accepts = [], rejects = [] }) {
  const show = (value) => inspect(value, { breakLength: Infinity });
  describe(name, () => {
    it('has its name', () => assert.equals(String(validator), name));
    for (const value of accepts) {
      it(`accepts ${show(value)}`, () => {
        assert.isTrue(validator(value));
        for (const s of [schema(validator), warm(validator, value)]) {
          assert.isTrue(s.is(value));
          assert.same(s(value), value);
          assert.equals(s.check(value), []);
          assert.isTrue(s.is(s.parse(value)));
        }
      });
    }
    for (const [value, message, code = 'INVALID_TYPE'] of rejects) {
      it(`rejects ${show(value)}`, () => {
        assert.isFalse(validator(value));
        for (const s of [schema(validator), warm(validator, value)]) {
          assert.isFalse(s.is(value));
          refuses(() => s(value), message, code);
          refuses(() => s.parse(value), message, code);
        }
      });
    }
  });
}
