// Compiles .vue files for esbuild. An application would use Vite's plugin.
import { readFile } from 'node:fs/promises';
import { compileScript, parse } from 'vue/compiler-sfc';

/** The module for a component that has a `<script setup>`. */
export function compileVue(source, filename) {
  const { descriptor, errors } = parse(source, { filename });
  if (errors.length) throw errors[0];
  return compileScript(descriptor, { id: filename, inlineTemplate: true }).content;
}

export const vuePlugin = {
  name: 'vue',
  setup(build) {
    build.initialOptions.define = {
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    };
    build.onLoad({ filter: /\.vue$/ }, async ({ path }) => ({
      contents: compileVue(await readFile(path, 'utf8'), path),
    }));
  },
};
