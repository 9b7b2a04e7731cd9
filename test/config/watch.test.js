import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sinon from 'sinon';
import { integer, opt, secret, string, withDefault } from 'holdtrue';
import { watchConfig } from 'holdtrue/config';
import { thrownBy } from '../support/expect.js';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

describe('watchConfig', () => {
  const spec = { port: withDefault(integer, 0), key: opt(secret(string)) };
  let folder, clock, events;
  const path = (name) => join(folder, name);
  const write = (name, text) => writeFileSync(path(name), text);
  /** One look finds a change, and the next finds it finished. */
  const settle = () => clock.tick(400);

  function watch(options) {
    return watchConfig(spec, {
      files: [path('a.yaml')],
      onChange: (current, previous) => events.push([previous.port, current.port]),
      onError: (error) => events.push(error.issues?.[0].code ?? error.message),
      ...options,
    });
  }

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'holdtrue-watch-'));
    clock = sinon.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    events = [];
    write('a.yaml', 'port: 1');
  });

  afterEach(() => {
    sinon.restore();
    rmSync(folder, { recursive: true });
  });

  it('follows writes in place, and leaves an earlier config as it was', () => {
    const watcher = watch();
    const first = watcher.current;
    write('a.yaml', 'port: 2');
    settle();
    settle();
    assert.equals([first.port, watcher.current.port, events], [1, 2, [[1, 2]]]);
  });

  it("follows an editor's renames, time after time", () => {
    watch();
    for (const port of [2, 3]) {
      renameSync(path('a.yaml'), path('a.yaml~'));
      clock.tick(200);
      write('new', `port: ${port}`);
      renameSync(path('new'), path('a.yaml'));
      settle();
    }
    assert.equals(events, [
      [1, 2],
      [2, 3],
    ]);
  });

  it('follows the swap of a link, as Kubernetes updates a volume', () => {
    function publish(version) {
      mkdirSync(path(`..${version}`));
      write(`..${version}/b.yaml`, `port: ${version}`);
      symlinkSync(`..${version}`, path('..data_tmp'));
      renameSync(path('..data_tmp'), path('..data'));
      rmSync(path(`..${version - 1}`), { recursive: true, force: true });
    }
    publish(1);
    symlinkSync('..data/b.yaml', path('b.yaml'));
    watch({ files: [path('b.yaml')] });
    for (const version of [2, 3]) {
      publish(version);
      settle();
    }
    assert.equals(events, [
      [1, 2],
      [2, 3],
    ]);
  });

  it('keeps the last good config, tells of each bad file once, and recovers', () => {
    const watcher = watch();
    for (const text of ['port: x', '', 'port: "', '\n', undefined]) {
      if (text === undefined) rmSync(path('a.yaml'));
      else write('a.yaml', text);
      settle();
      settle();
      assert.same(watcher.current.port, 1);
    }
    write('a.yaml', 'port: 2');
    settle();
    assert.equals(events, [
      'INVALID_TYPE',
      'FILE_EMPTY',
      'INVALID_SYNTAX',
      'FILE_EMPTY',
      'FILE_NOT_FOUND',
      [1, 2],
    ]);
  });

  it('waits while a file is still being written', () => {
    watch();
    for (const text of ['', 'port: 8', 'port: 80', 'port: 8080']) {
      write('a.yaml', text);
      clock.tick(200);
    }
    settle();
    assert.equals(events, [[1, 8080]]);
  });

  it('keeps the reader if the values are the same', () => {
    const watcher = watch();
    const first = watcher.current;
    write('a.yaml', '# note\nport: 1');
    settle();
    assert.same(watcher.current, first);
    assert.equals(events, []);
  });

  it('sees an optional file come and go, in a folder that did not exist', () => {
    watch({ files: [path('a.yaml'), { path: path('local/.env'), optional: true }] });
    mkdirSync(path('local'));
    write('local/.env', 'PORT=2');
    settle();
    rmSync(path('local'), { recursive: true });
    settle();
    assert.equals(events, [
      [1, 2],
      [2, 1],
    ]);
  });

  it('follows the file of a secret', () => {
    write('key', 'old\n');
    const watcher = watch({ env: { KEY_FILE: path('key') } });
    write('key', 'new\n');
    settle();
    assert.same(watcher.current.key, 'new');
  });

  it('keeps to its files when the working directory changes', () => {
    process.chdir(folder);
    try {
      watch({ files: ['a.yaml'] });
    } finally {
      process.chdir(root);
    }
    write('a.yaml', 'port: 2');
    settle();
    assert.equals(events, [[1, 2]]);
  });

  it('hands onError what onChange throws or rejects with', async () => {
    const failing = () => {
      throw new Error('no');
    };
    const watcher = watch({ onChange: failing });
    watch({ onChange: async () => failing() });
    write('a.yaml', 'port: 2');
    await clock.tickAsync(400);
    assert.equals([watcher.current.port, events], [2, ['no', 'no']]);
  });

  it('warns where there is no onError', () => {
    const warn = sinon.stub(process, 'emitWarning');
    watch({ onError: undefined });
    write('a.yaml', 'port: x');
    settle();
    assert.match(warn.firstCall.args[0], 'a.yaml:1: Expected property "port"');
  });

  it('does nothing after stop', () => {
    const watcher = watch({ interval: 10 });
    watcher.stop();
    write('a.yaml', 'port: 2');
    settle();
    assert.equals([watcher.current.port, events], [1, []]);
  });

  it('throws for a first config or an option that is wrong, and watches nothing then', () => {
    assert.same(thrownBy(() => watch({ onChange: 1 })).code, 'E_OPTIONS');
    write('a.yaml', 'port: x');
    assert.same(thrownBy(() => watch()).code, 'E_SCHEMA');
    assert.same(clock.countTimers(), 0);
  });

  it('does not keep the process alive', () => {
    const program = `import { unknown } from 'holdtrue';
      import { watchConfig } from 'holdtrue/config';
      console.log(watchConfig(unknown, { files: [process.argv[1]] }).current.port);`;
    const args = ['--import', 'tsx', '--input-type', 'module', '--eval', program, path('a.yaml')];
    const { status, stdout } = spawnSync(process.execPath, args, {
      cwd: root,
      encoding: 'utf8',
      timeout: 25_000,
    });
    assert.equals([status, stdout], [0, '1\n']);
  });
});
