import { defined, map, number, object, opt, schema, string, validator } from 'holdtrue';
import { misdefined, refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('as in @studio/schema', () => {
  it('an undefined value of a map is missing', () => {
    const s = schema(map(string, number));
    refuses(() => s({ a: undefined }), 'Missing property "a"', 'MISSING_REQUIRED');
    refuses(() => (s.write({}).a = undefined), 'Missing property "a"');
    assert.isTrue(map(string, opt(number))({ a: undefined }));
  });

  it('verify calls undefined at a path missing', () => {
    refuses(() => defined.verify(undefined, {}, 'a.b'), 'Missing property "a.b"');
    refuses(() => defined.verify(undefined), 'Expected defined but got undefined');
  });

  it('object wants an object', () => {
    misdefined(() => object(() => {}), 'Expected object but got function');
    misdefined(() => object([]), 'Expected object but got []');
  });

  it('the third argument of validator is its verify', () => {
    const verify = (value) => value;
    assert.same(validator(() => true, 'name', verify).verify, verify);
  });
});

describe('a declared symbol key', () => {
  it('is an error, since it would not be validated', () =>
    misdefined(
      () => object({ [Symbol('id')]: string }),
      'Invalid key Symbol(id): symbol keys are not validated',
    ));
});
