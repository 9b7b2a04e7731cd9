import { build } from 'esbuild';
import { contract, literal, one, opt, schema, secret, string } from 'holdtrue';
import { idOf, stamped } from 'holdtrue/repository';
import { refuses, thrownBy } from '../support/expect.js';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';
import { open, rejects } from './store.js';

const user = { id: idOf('user'), hash: secret(string) };

describe('repository: a record elsewhere', () => {
  let repo, record;
  before(async () => {
    repo = await open({ user });
    record = await repo.as('root').user.insert({ id: 'a', hash: 'hunter2' });
  });

  it('fits `stamped` of its model, in a writer and in a contract', async () => {
    const session = schema({ user: opt(stamped(user)) }).write({});
    session.user = record;
    assert.equals([session.user.createdBy, session.user.createdAt], ['root', record.createdAt]);
    refuses(() => (session.user.hash = 1), /"user.hash" to be string but got \[redacted\]/);

    const get = contract({ args: [string], returns: stamped(user) }, repo.user.get);
    assert.equals((await get('a')).id, 'a');
  });

  it('fits `stamped` of a tagged union', async () => {
    const pet = one(
      { id: idOf('pet'), kind: literal('cat') },
      { id: idOf('pet'), kind: literal('dog'), breed: string },
    );
    const dog = await (await open({ pet })).pet.insert({ id: 'd', kind: 'dog', breed: 'pug' });
    assert.equals([stamped(pet)(dog), pet(dog)], [true, false]);
  });

  it('has no `stamped` of what is no model', () =>
    assert.equals(thrownBy(() => stamped({ id: string })).code, 'E_MODEL'));

  it('shows no secret where it is the wrong argument', async () => {
    await rejects(repo.user.remove(record), 'E_ARGUMENT', 'Expected an id but got an object');
    const copy = { ...record };
    await rejects(
      repo.user.update('a', copy),
      'E_ARGUMENT',
      'Expected a function but got an object',
    );
  });
});

describe('repository: in a bundle', () => {
  it('needs neither peer to be installed', async () => {
    // Nothing is found by this name, as where the package is absent.
    const alias = { pg: 'absent-package', '@electric-sql/pglite': 'absent-package' };
    const { errors, outputFiles } = await build({
      stdin: {
        contents: `export { openRepository } from 'holdtrue/repository';`,
        resolveDir: root,
      },
      bundle: true,
      platform: 'node',
      format: 'esm',
      tsconfigRaw: {},
      write: false,
      alias,
    });
    assert.equals(errors, []);
    assert.match(outputFiles[0].text, 'E_MISSING_PEER');
  });
});
