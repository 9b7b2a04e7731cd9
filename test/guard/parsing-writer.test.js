import { array, computed, convert, integer, one, schema, snapshot, string, unwrap } from 'holdtrue';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('a parsing writer', () => {
  const hashed = convert(string, (text) => `#${text}`);
  const user = { name: string, pw: hashed };
  const start = () =>
    schema({ user, list: array(hashed), users: array(user) }).write(
      { user: { name: 'a', pw: 'p' }, list: ['x', 'y'], users: [{ name: 'a', pw: 'p' }] },
      { parse: true },
    );

  it('does not convert again what an assigned container keeps', () => {
    const w = start();
    w.user = { ...w.user, name: 'b' };
    w.list = [...w.list.filter((item) => item !== '#x'), 'z'];
    w.users = w.users.map((each) => ({ ...each, name: 'b' }));
    const kept = { name: 'b', pw: '#p' };
    assert.equals(unwrap(w), { user: kept, list: ['#y', '#z'], users: [kept] });
  });

  it('never parses a snapshot', () => {
    const w = start();
    const { user } = snapshot(w);
    w.user.pw = 'q';
    w.user = user;
    assert.equals(w.user.pw, '#p');
  });

  it('always parses a direct assignment', () => {
    const w = start();
    w.user.pw = '#p';
    assert.equals(w.user.pw, '##p');
  });

  it('computes no key of another branch on a refused array', () => {
    const w = schema({ a: one({ n: computed(integer, () => 1) }, array(integer)) }).write(
      { a: [] },
      { parse: true },
    );
    refuses(() => w.a.push([w.a]), /"a\[0\]" to be integer/);
    assert.equals(Reflect.ownKeys(unwrap(w).a), ['length']);
  });

  it('refuses every write below a computed value', () => {
    const w = schema({ n: integer, list: computed(array(integer), ({ n }) => [n]) }).write(
      { n: 1 },
      { parse: true },
    );
    for (const change of [() => w.list.push(2), () => (w.list[0] = 2), () => w.list.pop()])
      refuses(change, undefined, 'UNSUPPORTED_CHANGE', ['list']);
    assert.equals(unwrap(w), { n: 1, list: [1] });
  });
});
