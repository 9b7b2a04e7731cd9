import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

async function load(code, file) {
  writeFileSync(`${file}.mjs`, code);
  return (await import(pathToFileURL(`${file}.mjs`))).default;
}

/** What a server makes of a Vue or Svelte component, were it in `file`. The module is written beside that. */
export async function renderOnServer(source, file, props = {}) {
  if (file.endsWith('.vue')) {
    const { compileVue } = await import('../../examples/vue/compile.js');
    const { createSSRApp } = await import('vue');
    const { renderToString } = await import('vue/server-renderer');
    return renderToString(createSSRApp(await load(compileVue(source, file), file), props));
  }
  const { compileSvelte } = await import('../../examples/svelte/compile.js');
  const { render } = await import('svelte/server');
  const component = await load(compileSvelte(source, file, { generate: 'server' }), file);
  return render(component, { props }).body;
}

/** The same, without the comments that hydration needs. */
export const markupOf = async (source, file) =>
  (await renderOnServer(source, file)).replace(/<!--.*?-->/g, '');
