// Runs the cases of each framework in Chromium: components, as users write them, that need a DOM.
import { readFileSync, rmSync } from 'node:fs';
import { servePage } from '../../examples/page/server.js';
import { sveltePlugin } from '../../examples/svelte/compile.js';
import { vuePlugin } from '../../examples/vue/compile.js';
import { createBoard } from '../frameworks/board.js';
import { renderOnServer } from '../support/components.js';
import { scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';
import { launchChromium } from './chromium.js';

const fileOf = (name) => new URL(`cases/${name}`, import.meta.url);

/** For the case that hydrates. React renders its own markup in the page. */
async function serverMarkup(framework) {
  if (framework === 'react') return undefined;
  const folder = scratch('markup');
  try {
    const source = readFileSync(fileOf(`${framework}/Form.${framework}`), 'utf8');
    return await renderOnServer(source, `${folder}/Form.${framework}`, { writer: createBoard() });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const [framework, file, plugins] of [
  ['react', 'react/renders.jsx', []],
  ['react', 'react/concurrency.jsx', []],
  ['react', 'react/replacement.jsx', []],
  ['react', 'react/application.jsx', []],
  ['vue', 'vue/main.js', [vuePlugin]],
  ['svelte', 'svelte/main.js', [sveltePlugin]],
]) {
  describe(`the components of ${file}`, () => {
    let browser, server, url, markup;
    before(async () => {
      ({ server, url } = await servePage(fileOf(file), { plugins }));
      markup = await serverMarkup(framework);
      browser = await launchChromium();
    });
    after(async () => {
      server?.close().closeAllConnections();
      await browser?.close();
    });

    for (const [, name] of readFileSync(fileOf(file), 'utf8').matchAll(/^test\('(.*?)',/gm)) {
      it(name, async () => {
        const page = await browser.newPage();
        const errors = [];
        page.on('pageerror', (error) => errors.push(error.message));
        page.on('console', (message) => {
          if (['error', 'warning'].includes(message.type())) errors.push(message.text());
        });
        await page.goto(url);
        await page.evaluate(([name, markup]) => globalThis.cases[name](markup), [name, markup]);
        await page.close();
        assert.equals(errors, []);
      });
    }
  });
}
