// Compiles .svelte and .svelte.js files for esbuild. An application would use Vite's plugin.
import { readFile } from 'node:fs/promises';
import { compile, compileModule } from 'svelte/compiler';

/** The module for a component, or for a script with runes. `options` are for the compiler. */
export function compileSvelte(source, filename, options) {
  const compiler = filename.endsWith('.js') ? compileModule : compile;
  const { js, warnings } = compiler(source, { filename, ...options });
  if (warnings.length) throw new Error(warnings.join('\n'));
  return js.code;
}

export const sveltePlugin = {
  name: 'svelte',
  setup(build) {
    build.initialOptions.conditions = ['browser', 'development'];
    build.onLoad({ filter: /\.svelte(\.js)?$/ }, async ({ path }) => ({
      contents: compileSvelte(await readFile(path, 'utf8'), path, { dev: true }),
    }));
  },
};
