import {
  applyPatch,
  contract,
  integer,
  lazy,
  object,
  opt,
  plain,
  schema,
  secret,
  snapshot,
  string,
} from 'holdtrue';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';

const db = { user: string, pw: secret(string) };
const data = () => ({ db: { user: 'ada', pw: 'hunter2' } });

function keepsQuiet(fn) {
  const error = refuses(fn, /\[redacted\]/);
  assert.isFalse(`${error.stack}${JSON.stringify(error.issues)}`.includes('hunter2'));
}

describe('a secret stays out of the error', () => {
  it('of another writer that refuses it', () => {
    const config = schema({ db }).read(data());
    const other = schema({ x: opt(integer), y: opt({ user: string, pw: integer }) }).write({});
    for (const source of [config, snapshot(config), plain(config)]) {
      keepsQuiet(() => (other.x = source.db));
      keepsQuiet(() => (other.y = source.db));
    }
  });

  it('of a patch that copies or moves it', () => {
    const w = schema({ db, n: opt(integer) }).write(data());
    keepsQuiet(() => applyPatch(w, [{ op: 'copy', from: '/db/pw', path: '/n' }]));
    keepsQuiet(() => applyPatch(w, [{ op: 'copy', from: '/db', path: '/n' }]));
  });

  it('of a contract whose arguments were swapped', () => {
    keepsQuiet(() => contract({ args: [integer, secret(string)] }, () => {})('hunter2', 1));
    keepsQuiet(() => contract({ args: [string, db] }, () => {})(data().db, 'name'));
    refuses(() => contract({ args: [integer, secret(string)] }, () => {})(1.5, ''), /but got 1.5$/);
  });

  it('however far away its validator is', () => {
    const far = Array.from({ length: 400 }).reduce(
      (inner) => object({ next: opt(lazy(() => inner)) }),
      db,
    );
    keepsQuiet(() => schema({ far })({ far: 'hunter2' }));
  });
});

describe('plain with mask', () => {
  it('masks the secrets of a guard, of a part, of a snapshot, and of an object that holds one', () => {
    const config = schema({ db }).read(data());
    const masked = { user: 'ada', pw: '[redacted]' };
    assert.equals(plain(config.db, { mask: true }), masked);
    for (const source of [config, snapshot(config), { db: config.db }])
      assert.equals(plain(source, { mask: true }), { db: masked });
  });
});
