// The reactivity of Vue and of Svelte under the same names, so that one test serves both.
import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { useField, useWriter } from 'holdtrue/vue';
import { computed, effectScope, ref, watchSyncEffect } from 'vue';
import { sveltePlugin } from '../../examples/svelte/compile.js';
import { root, scratch } from '../support/manual.js';

const vue = {
  useField,
  useWriter,
  // A synchronous effect shows every trigger, where a queued one would hide a second.
  effect: watchSyncEffect,
  flush() {},
  scope(act) {
    const scope = effectScope();
    scope.run(act);
    return () => scope.stop();
  },
  inComponent(make) {
    const value = make();
    return () => value;
  },
  derive(compute) {
    const value = computed(compute);
    return () => value.value;
  },
  box(initial) {
    const value = ref(initial);
    return { get: () => value.value, set: (next) => (value.value = next) };
  },
};

async function loadSvelte() {
  const folder = scratch('svelte');
  const outfile = `${folder}/runes.js`;
  try {
    await build({
      entryPoints: [`${root}test/frameworks/runes.svelte.js`],
      bundle: true,
      format: 'esm',
      outfile,
      plugins: [sveltePlugin],
    });
    return await import(pathToFileURL(outfile));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function withObserve(runtime) {
  const stops = [];
  return {
    ...runtime,

    /** Runs `read` in an effect. Gives a function that tells what it has returned since the last call. */
    observe(read) {
      const results = [];
      stops.push(runtime.scope(() => runtime.effect(() => void results.push(read()))));
      runtime.flush();
      results.length = 0;
      return () => {
        runtime.flush();
        return results.splice(0);
      };
    },

    stopObserving: () => stops.splice(0).forEach((stop) => stop()),
  };
}

export const runtimes = { vue: withObserve(vue), svelte: withObserve(await loadSvelte()) };

/** Lets the microtasks run in which a writer catches up, and Svelte lets go of a signal. */
export const settle = () => new Promise(setImmediate);
