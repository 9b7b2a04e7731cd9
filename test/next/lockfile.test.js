import { readFileSync } from 'node:fs';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

const read = (name) => JSON.parse(readFileSync(root + name, 'utf8'));

describe('the lockfile of examples/next', () => {
  const { packages } = read('examples/next/package-lock.json');
  const library = packages['node_modules/holdtrue'];

  // npm trusts the lockfile, and would not install a new dependency of the library.
  it('has the dependencies of the library', () =>
    assert.equals(
      library.dependencies,
      read('package.json').dependencies,
      'In examples/next, run: npm uninstall holdtrue && npm install ../..',
    ));

  it('pins no build of the library, and names no registry', () => {
    assert.isUndefined(library.integrity);
    assert.equals(
      Object.values(packages).flatMap(({ resolved }) => resolved ?? []),
      ['file:../..'],
    );
  });
});
