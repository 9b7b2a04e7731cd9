import { deepStrictEqual } from 'node:assert';
import { readFileSync, rmSync } from 'node:fs';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { array, func, integer, literal, map, one, opt, plain, schema, secret } from 'holdtrue';
import { string, transaction, tuple, unknown } from 'holdtrue';
import { deserialize, persist } from 'holdtrue/persist';
import sinon from 'sinon';
import { misdefined, thrownBy } from '../support/expect.js';
import { scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';
import { gated, memory, open, textOf } from './storages.js';

const settings = schema({ theme: string, recent: array(string) });
const create = () => settings.create({ theme: 'light', recent: [] });
const DARK = textOf({ theme: 'dark', recent: ['a'] });
const savedIn = (storage) => deserialize(JSON.stringify(JSON.parse(storage.getItem('k')).state));
const fail = () => {
  throw new Error('full');
};

describe('persist', () => {
  afterEach(() => sinon.restore());

  it('has loaded a synchronous storage when it returns, and saves nothing for that', async () => {
    const storage = memory({ k: DARK });
    const { state, saved } = open(create(), storage);
    assert.equals(state.theme, 'dark');
    assert.equals([await saved.ready, await saved.flush(), storage.writes], [undefined, true, []]);
  });

  it('saves many changes at once, and goes on saving while they keep coming', () => {
    const clock = sinon.useFakeTimers();
    const storage = memory();
    const { state } = open(create(), storage);
    for (let i = 0; i < 25; i++) {
      state.recent.push('a');
      clock.tick(10);
    }
    assert.equals([storage.writes.length, savedIn(storage).recent.length], [2, 20]);
  });

  it('saves what came before stop, and nothing after', async () => {
    const inner = memory();
    const storage = gated(inner);
    const { state, saved } = open(create(), storage);
    await storage.release();
    state.theme = 'a';
    void saved.flush();
    state.theme = 'b';
    void saved.stop();
    state.theme = 'c';
    await storage.release();
    assert.equals([savedIn(inner).theme, await saved.flush()], ['b', true]);
  });

  it('starts no save while a slow one is under way', async () => {
    const inner = memory();
    const storage = gated(inner);
    const { state, saved } = open(create(), storage);
    await storage.release();
    for (const theme of 'abc') {
      state.theme = theme;
      void saved.flush();
    }
    assert.equals(storage.waiting.length, 1);
    await storage.release();
    assert.equals([savedIn(inner).theme, inner.writes.length], ['c', 2]);
  });

  it('saves nothing of a transaction that is rolled back', async () => {
    const storage = memory();
    const { state, saved } = open(create(), storage);
    state.theme = 'a';
    let flushed;
    thrownBy(() =>
      transaction(state, () => {
        state.theme = 'b';
        flushed = saved.flush();
        fail();
      }),
    );
    await flushed;
    assert.equals(savedIn(storage).theme, 'a');
  });

  it('leaves the storage alone until load, under manual', async () => {
    const storage = memory({ k: DARK });
    const getStorage = sinon.fake.returns(storage);
    const { state, saved } = open(create(), getStorage, { manual: true });
    state.recent.push('b');
    assert.equals([await saved.flush(), getStorage.callCount, state.theme], [false, 0, 'light']);
    void saved.load();
    await saved.ready;
    await saved.flush();
    assert.equals(savedIn(storage), { theme: 'dark', recent: ['a', 'b'] });
  });

  it('does nothing without a storage', async () => {
    const { state, saved, codes } = open(create(), undefined);
    await saved.ready;
    state.theme = 'dark';
    assert.equals([await saved.stop(), codes()], [false, []]);
  });

  it('removes the text and its backups on clear', async () => {
    const storage = memory({ k: DARK, 'k.backup': 'x', 'k.backup.2': 'y', other: 'z' });
    const { state, saved } = open(create(), storage);
    state.theme = 'a';
    await saved.clear();
    await saved.stop();
    assert.equals([...storage.items.keys()], ['other']);
  });

  it('keeps state in a file', async () => {
    const folder = scratch('persist');
    const file = (key) => `${folder}/${key}.json`;
    const files = {
      getItem: (key) =>
        readFile(file(key), 'utf8').catch((e) => (e.code === 'ENOENT' ? null : Promise.reject(e))),
      setItem: (key, text) =>
        writeFile(file('new'), text).then(() => rename(file('new'), file(key))),
      removeItem: (key) => rm(file(key), { force: true }),
    };
    try {
      await writeFile(file('k'), DARK.slice(0, -9));
      for (const name of 'ab') {
        const { state, saved } = open(create(), files);
        state.recent.push(name);
        assert.isTrue(await saved.stop());
      }
      const { state, saved } = open(create(), files);
      await saved.ready;
      assert.equals(plain(state.recent), ['a', 'b']);
      assert.equals(await files.getItem('k.backup'), DARK.slice(0, -9));
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('refuses bad arguments', () => {
    const call =
      (options, state = create()) =>
      () =>
        persist(state, { key: 'k', storage: memory(), ...options });
    misdefined(call({}, {}), 'Argument is not a schema writer');
    misdefined(
      call({}, create().recent),
      'Cannot persist a part of a writer. Name the part in "keys"',
    );
    misdefined(
      call({}, settings.write({})),
      'Cannot persist incomplete data. Start the state with create',
    );
    misdefined(call({ name: 'k' }), 'Invalid option "name"');
    misdefined(call({ key: '' }), 'Invalid key ""');
    misdefined(call({ storage: new Map() }), 'Invalid storage of type "object"');
    misdefined(() => persist(create(), { key: 'k' }), 'Invalid storage undefined');
    misdefined(call({ keys: ['them'] }), 'Invalid pattern "them"');
    misdefined(call({ version: 1.5 }), 'Invalid version 1.5');
    misdefined(call({ delay: NaN }), 'Invalid delay NaN');
  });
});

describe('persist, where text could be lost', () => {
  const migrating = (migrate) => ({ version: 1, migrate });
  for (const [title, text, code, options] of [
    ['is cut off', DARK.slice(0, -3), 'E_UNREADABLE'],
    ['is empty', '', 'E_UNREADABLE'],
    ['is of another program', '{"theme":"dark"}', 'E_UNREADABLE'],
    ['has an unknown type', '{"format":1,"version":0,"state":[["Cat",0]]}', 'E_UNREADABLE'],
    ['is past a limit', '{"format":1,"version":0,"state":[[-7,4000000000]]}', 'E_LIMIT'],
    ['has a later format', '{"format":2}', 'E_NEWER_VERSION'],
    ['has a later version', textOf({ theme: 'dark', recent: [] }, 1), 'E_NEWER_VERSION'],
    ['fits only in part', textOf({ theme: 1, recent: [] }), 'E_DROPPED'],
    ['has a key that is no longer saved', DARK, 'E_DROPPED', { keys: ['recent'] }],
    ['makes migrate throw', DARK, 'E_MIGRATION', migrating(fail)],
    ['makes migrate return nothing', DARK, 'E_MIGRATION', migrating(() => {})],
  ]) {
    it(`reports text that ${title}, and keeps it before it saves`, async () => {
      const storage = memory({ k: text });
      const { state, saved, codes } = open(create(), storage, options);
      assert.equals([state.theme, storage.writes], ['light', []]);
      for (const name of 'xy') {
        state.recent.push(name);
        await saved.flush();
      }
      assert.equals([codes(), storage.writes], [[code], ['k.backup', 'k', 'k']]);
      assert.equals(storage.getItem('k.backup'), text);
    });
  }

  it('overwrites no earlier backup', async () => {
    const storage = memory();
    for (const text of ['x', 'y', 'x']) {
      storage.setItem('k', text);
      const { state, saved } = open(create(), storage);
      state.theme = 'dark';
      await saved.stop();
    }
    assert.equals([...storage.items].slice(1).join(' '), 'k.backup,x k.backup.2,y');
  });

  it('does not overwrite text whose backup has failed', async () => {
    const storage = memory({ k: 'x' });
    const { setItem } = storage;
    storage.setItem = (key, text) => (key === 'k' ? setItem(key, text) : fail());
    const { state, saved, codes } = open(create(), storage);
    state.theme = 'dark';
    assert.equals([await saved.stop(), storage.getItem('k')], [false, 'x']);
    assert.equals(codes(), ['E_UNREADABLE', 'E_STORAGE']);
  });

  for (const [name, failing] of [
    ['getItem', fail],
    ['getItem', async () => fail()],
    ['setItem', fail],
    ['setItem', async () => fail()],
  ]) {
    it(`loses nothing while ${name} is ${failing.constructor.name} that fails`, async () => {
      const storage = memory({ k: DARK });
      const stub = sinon.stub(storage, name).callsFake(failing);
      const { state, saved, errors } = open(create(), storage);
      await saved.ready;
      state.recent.push('b');
      assert.equals([await saved.flush(), storage.items.get('k')], [false, DARK]);
      assert.equals([errors[0].code, errors[0].cause.message], ['E_STORAGE', 'full']);
      stub.restore();
      assert.isTrue(await saved.flush());
      assert.equals(savedIn(storage), { theme: 'dark', recent: ['a', 'b'] });
    });
  }

  it('reports a value that cannot be saved, and leaves the text', async () => {
    const storage = memory();
    const { state, saved, errors } = open(schema({ on: opt(func) }).create({}), storage);
    state.on = fail;
    assert.equals([await saved.stop(), storage.writes], [false, []]);
    assert.equals(errors[0].message, 'Cannot serialize the value at "on" (key "k")');
  });
});

describe('persist, with a version', () => {
  const rename = ({ colour, ...rest }) => Object.freeze({ ...rest, theme: colour });

  for (const migrate of [rename, async (old) => rename(old)]) {
    it(`migrates once, with ${migrate.constructor.name}`, async () => {
      const storage = memory({ k: textOf({ colour: 'dark', recent: [] }, 1) });
      const spy = sinon.spy(migrate);
      for (let i = 0; i < 2; i++) {
        const { state, saved, codes } = open(create(), storage, { version: 2, migrate: spy });
        await saved.ready;
        await saved.stop();
        assert.equals([state.theme, codes()], ['dark', []]);
      }
      assert.equals(spy.args, [[{ colour: 'dark', recent: [] }, 1]]);
    });
  }

  it('opens what Zustand has saved', () => {
    const storage = memory({ k: '{"state":{"theme":"dark"},"version":0}' });
    assert.equals(plain(open(create(), storage).state), { theme: 'dark', recent: [] });
  });

  it('opens format 1', () => {
    const text = readFileSync(new URL('fixtures/format-1.txt', import.meta.url), 'utf8');
    const state = schema({ data: unknown, hint: opt(string) }).create({ data: null, hint: 'x' });
    const { codes } = open(state, memory({ k: text }), { version: 3 });
    const shared = { $ref: '</script>' };
    deepStrictEqual(plain(state), {
      data: {
        text: 'é\u2028',
        numbers: [1.5, NaN, -0, Infinity, -Infinity, 10n ** 20n],
        nothing: [null, undefined],
        at: new Date('2026-01-02T03:04:05.006Z'),
        map: new Map([[1, shared]]),
        set: new Set([true, shared]),
        keys: JSON.parse('{"__proto__":1}'),
      },
    });
    assert.equals([codes(), state.data.set.has(state.data.map.get(1))], [[], true]);
  });
});

describe('persist, with keys and secrets', () => {
  const account = schema({
    theme: string,
    token: secret(string),
    auth: { user: string, password: secret(string) },
    hosts: array({ id: integer, key: secret(string) }),
    pair: tuple([secret(string), integer]),
    seen: map(secret(string), integer),
    field: one(
      { type: literal('text'), value: string },
      { type: literal('pin'), value: secret(string) },
    ),
  });
  const initial = {
    theme: '',
    token: 'T',
    auth: { user: 'u', password: 'P' },
    hosts: [{ id: 1, key: 'K' }],
    pair: ['S', 1],
    seen: { S: 1 },
    field: { type: 'text', value: 'v' },
  };

  for (const [keys, expected] of [
    [
      undefined,
      {
        auth: { user: 'u' },
        hosts: [{ id: 1 }],
        pair: [undefined, 1],
        seen: {},
        field: initial.field,
      },
    ],
    [['theme'], {}],
    [['theme', 'token', 'auth'], { token: 'T', auth: { user: 'u' } }],
    [['theme', 'auth.password'], { auth: { password: 'P' } }],
    [['theme', 'hosts', ['hosts', '*', 'key']], { hosts: initial.hosts }],
  ]) {
    it(`saves and loads ${keys ?? 'all but the secrets'}`, async () => {
      const storage = memory();
      const { state, saved } = open(account.create(initial), storage, { keys });
      state.theme = 'dark';
      await saved.stop();
      deepStrictEqual(savedIn(storage), { theme: 'dark', ...expected });
      const later = open(account.create(initial), storage, { keys });
      deepStrictEqual([plain(later.state), later.codes()], [{ ...initial, theme: 'dark' }, []]);
    });
  }
});
