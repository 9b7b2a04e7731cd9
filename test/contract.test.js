import { array, coerce, contract, integer, number, opt, string, withDefault } from 'holdtrue';
import { misdefined, refuses, thrownBy } from './support/expect.js';
import { assert } from './support/referee.js';

describe('contract', () => {
  const repeat = contract(
    { args: [string, opt(integer)], returns: string.length.max(4) },
    function repeat(text, n) {
      return text.repeat(n ?? 1);
    },
  );

  it('asserts arguments and result, however often it is called', () => {
    for (let i = 0; i < 20; i++) {
      assert.equals([repeat('a', 2), repeat('a')], ['aa', 'a']);
      refuses(() => repeat(), 'Expected property "arguments[0]" to be string but got undefined');
      refuses(() => repeat('a', 1.5), undefined, 'NOT_INTEGER', ['arguments', 1]);
      refuses(() => repeat('a', 5), undefined, 'STRING_TOO_LONG', ['result']);
    }
  });

  it('keeps this, name and length, and adds no arguments', () => {
    const method = contract({ args: [opt(string)] }, function (...args) {
      return [this, args];
    });
    assert.equals(
      [repeat.name, repeat.length, method.call(['self'])],
      ['repeat', 2, [['self'], []]],
    );
  });

  it('takes further arguments only with rest', () => {
    refuses(() => repeat('a', 1, 2), 'Expected at most 2 arguments', 'ARRAY_TOO_LONG', [
      'arguments',
      2,
    ]);
    const max = contract({ args: [], rest: number }, Math.max);
    assert.equals(max(1, 3, 2), 3);
    refuses(() => max(1, '2'), undefined, undefined, ['arguments', 1]);
  });

  it('awaits the result', async () => {
    const echo = contract({ args: [opt(number)], returns: integer }, async (n) => n);
    assert.equals(await echo(1), 1);
    assert.equals((await echo(1.5).catch((error) => error)).issues[0].path, ['result']);
  });

  it("keeps the function from changing its caller's data", () => {
    const list = [2, 1];
    refuses(
      () => contract({ args: [array(number)], readonly: true }, (items) => items.sort())(list),
      undefined,
      'READ_ONLY',
    );
    assert.equals(list, [2, 1]);
  });

  it('parses with parse, and takes the other options', () => {
    const add = contract(
      { args: [coerce(number), withDefault(number, 10)], parse: true, error_code: 'E_ADD' },
      (a, b) => a + b,
    );
    assert.equals([add('1'), thrownBy(() => add('x')).code], [11, 'E_ADD']);
  });

  it('names the place of a bad definition', () => {
    misdefined(
      () => contract({ args: [string, 'x'] }, () => {}),
      'Invalid validator "x" at "args[1]"',
    );
    misdefined(() => contract({ args: [], readOnly: true }, () => {}), 'Invalid option "readOnly"');
    misdefined(() => contract({ args: [] }, undefined), 'Invalid function undefined');
  });
});
