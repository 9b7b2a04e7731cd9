import {
  applyPatch,
  array,
  integer,
  map,
  schema,
  string,
  transaction,
  unwrap,
  watch,
} from 'holdtrue';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('the origin of a change', () => {
  const list = schema(array(integer));

  it('lets two replicas sync without echo', () => {
    const [a, b] = [list.write([]), list.write([])];
    let sent = 0;
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      watch(from, ({ patches, origin }) => {
        if (origin === 'remote') return;
        sent++;
        applyPatch(to, patches, { origin: 'remote' });
      });
    }
    a.push(1);
    b.push(2);
    assert.equals([unwrap(a), unwrap(b), sent], [[1, 2], [1, 2], 2]);
  });

  it('stays with its own change when a listener makes another', () => {
    const w = list.write([]);
    const origins = [];
    watch(w, ({ origin }) => {
      origins.push(origin);
      if (origin === 'user')
        applyPatch(w, [{ op: 'add', path: '/-', value: 2 }], { origin: 'rule' });
      if (origin === 'rule') w.push(3);
    });
    transaction(w, () => w.push(1), { origin: 'user' });
    assert.equals(origins, ['user', 'rule', undefined]);
  });
});

describe('a pattern that is an array', () => {
  it('may have keys with dots', () => {
    const w = schema({ hosts: map(string, integer) }).write({ hosts: {} });
    const paths = [];
    watch(w, ['hosts', 'a.example'], ({ patches }) => paths.push(patches[0].path));
    w.hosts.a = 1;
    w.hosts['a.example'] = 1;
    assert.equals(paths, ['/hosts/a.example']);
  });
});

describe('a transaction that gives a promise', () => {
  it('says that later writes still land', () => {
    const w = schema(array(integer)).write([]);
    const { hint } = refuses(
      () => transaction(w, () => Promise.resolve()),
      undefined,
      'UNSUPPORTED_CHANGE',
    );
    assert.match(hint, /after an await.*still land/);
  });
});
