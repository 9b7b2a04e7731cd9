import * as h from 'holdtrue';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const topFrame = ({ stack }) => stack.split('\n').find((line) => /^ +at /.test(line));
const HERE = /stack\.test\.js/;

describe('the top frame of an error is the line of the caller', () => {
  const s = h.schema({ n: h.integer, list: h.array(h.integer), ids: h.setOf(h.integer) });
  const data = () => ({ n: 1, list: [], ids: new Set() });
  const slow = h.schema(h.refineAsync(h.string, async () => false));
  for (const [name, fail] of Object.entries({
    'a call': () => s(1),
    parse: () => s.parse(1),
    safeParse() {
      throw s.safeParse(1).error;
    },
    'a bad option': () => s.check(1, { strp: true }),
    'an async rule in is': () => slow.is(''),
    'verify of a validator': () => h.string.verify(1),
    read: () => s.read(1),
    write: () => s.write(1),
    verify: () => s.verify(s.write({})),
    'verify of no guard': () => s.verify({}),
    'an undeclared key': () => s.read(data()).x,
    'a write to a reader': () => (s.read(data()).n = 2),
    'a write': () => (s.write(data()).n = 'x'),
    'a delete': () => delete s.write(data()).n,
    push: () => s.write(data()).list.push('x'),
    add: () => s.write(data()).ids.add('x'),
    transaction: () => h.transaction(s.write(data()), (w) => delete w.n),
    applyPatch: () => h.applyPatch(s.write(data()), [{ op: 'no' }]),
    watch: () => h.watch(s.write(data()), 'x', () => {}),
    'an argument': () => h.contract({ args: [h.string] }, () => {})(1),
    'a result': () => h.contract({ args: [], returns: h.string }, () => 1)(),
  })) {
    it(`for ${name}`, () => assert.match(topFrame(thrownBy(fail)), HERE));
  }

  for (const [name, fail] of Object.entries({
    parseAsync: () => s.parseAsync(1),
    'parseAsync that waited': () => slow.parseAsync(''),
    'an async result': h.contract({ args: [], returns: h.string }, async () => 1),
  })) {
    it(`for ${name}`, async () => {
      const caller = async () => await fail();
      assert.match(topFrame(await caller().catch((error) => error)), HERE);
    });
  }

  it('unless a function of the user threw it', () => {
    const rule = h.validator(function myRule() {
      throw new Error('Mine');
    });
    assert.match(topFrame(thrownBy(() => h.schema(rule)(1))), /myRule/);
  });
});
