import { build } from 'esbuild';
import * as onNode from 'holdtrue/repository';
import * as portable from '../../lib/repository/portable.ts';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

describe('holdtrue/repository in a browser or an edge function', () => {
  it('has the same exports', () => assert.equals(Object.keys(portable), Object.keys(onNode)));

  it('refuses to open', async () => {
    assert.exception(() => portable.lazyRepository({}), { code: 'E_UNSUPPORTED' });
    assert.equals(await portable.openRepository({}).catch(({ code }) => code), 'E_UNSUPPORTED');
  });

  it('imports no package and no module of Node', async () => {
    const { metafile } = await build({
      entryPoints: [`${root}lib/repository/portable.ts`],
      bundle: true,
      packages: 'external',
      format: 'esm',
      metafile: true,
      write: false,
    });
    assert.equals(Object.values(metafile.outputs)[0].imports, []);
  });
});
