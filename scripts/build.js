// Builds dist/esm and dist/cjs. Both are complete, since some CommonJS loaders cannot require ES modules.
// Each has one file for the core and one for each entry, as loading costs by the file.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync, transformSync } from 'esbuild';
import { rollup } from 'rollup';
import { emitDeclarations } from './declarations.js';
import { markPure } from './mark-pure.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const dist = process.argv[2] ?? 'dist';
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

const CORE = /^lib[\\/](issues|engine|validators|guard|state|schema)[\\/]/;
const TARGET = 'es2022';

/** Dependencies that have only ES modules. The CommonJS build gets its own copy of each. */
const ESM_ONLY = ['devalue'];

/** The files that `exports` or `bin` name, under any condition. */
const targetsOf = (field) =>
  typeof field === 'string' ? [field] : Object.values(field).flatMap(targetsOf);

/** Each entry by its path without the extension, such as `lib/formats/index`. */
const entries = targetsOf([manifest.exports, manifest.bin])
  .filter((file) => file.startsWith('./dist/esm/') && file.endsWith('.js'))
  .map((file) => file.replace(/^.*dist\/esm\/|\.js$/g, ''));

/** Sources that are CommonJS in every build, and so stay files of their own. */
const commonJS = new Set();

const typescript = {
  name: 'typescript',
  resolveId(specifier, importer) {
    if (!importer) return resolve(specifier);
    if (!specifier.startsWith('.')) return { id: specifier, external: true };
    const file = resolve(dirname(importer), specifier);
    const source = file.replace(/js$/, 'ts');
    if (!file.endsWith('.cjs')) return source;
    commonJS.add(relative('.', file));
    return { id: file, external: 'relative' };
  },
  transform(text, file) {
    const { code } = transformSync(text, { loader: 'ts', target: TARGET, sourcefile: file });
    return markPure(code, this.parse(code));
  },
};

function copyCommonJS(folder, file) {
  const source = file.replace(/js$/, 'ts');
  const text = readFileSync(existsSync(source) ? source : file, 'utf8');
  const { code } = transformSync(text, {
    loader: 'ts',
    format: 'cjs',
    platform: 'node',
    target: TARGET,
  });
  mkdirSync(dirname(`${folder}/${file}`), { recursive: true });
  writeFileSync(`${folder}/${file}`, code);
}

function copyAsCommonJS(name) {
  const licence = readFileSync(`node_modules/${name}/LICENSE`, 'utf8');
  buildSync({
    entryPoints: [name],
    outfile: `${dist}/cjs/vendor/${name}.js`,
    bundle: true,
    format: 'cjs',
    target: TARGET,
    banner: { js: `/*! ${name}\n${licence}*/` },
  });
}

function importPath(id, format) {
  // The entry of a subpath is two folders deep.
  if (format === 'cjs' && ESM_ONLY.includes(id)) return `../../vendor/${id}.js`;
  return isAbsolute(id) ? `./${relative('.', id).replaceAll('\\', '/')}` : id;
}

rmSync(dist, { recursive: true, force: true });
const names = emitDeclarations(`${dist}/esm`);
cpSync(`${dist}/esm`, `${dist}/cjs`, { recursive: true });

const bundle = await rollup({
  input: Object.fromEntries(entries.map((entry) => [entry, `${entry}.ts`])),
  plugins: [typescript],
  onwarn(warning) {
    throw new Error(warning.message);
  },
});
for (const format of ['esm', 'cjs']) {
  const dir = `${dist}/${format}`;
  await bundle.write({
    dir,
    format,
    exports: 'named',
    generatedCode: { preset: 'es2015', symbols: false },
    chunkFileNames: 'lib/[name].js',
    manualChunks: (file) => (CORE.test(relative('.', file)) ? 'core' : undefined),
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    dynamicImportInCjs: false,
    paths: (id) => importPath(id, format),
  });
  for (const file of commonJS) copyCommonJS(dir, file);
}
ESM_ONLY.forEach(copyAsCommonJS);

// `require('holdtrue')` is the callable `schema`, and carries every export.
writeFileSync(`${dist}/cjs/package.json`, '{ "type": "commonjs", "sideEffects": false }\n');
writeFileSync(
  `${dist}/cjs/index.js`,
  `'use strict';
const api = require('./lib/index.js');
module.exports = Object.assign(api.schema, api);
`,
);
writeFileSync(
  `${dist}/cjs/index.d.ts`,
  `import { ${names.join(', ')} } from './lib/index.js';
/** Makes a schema from a validator. Calling the schema returns the value or throws. */
declare function holdtrue<S extends Spec>(spec: S, options?: Options): Schema<Infer<S>, InferInput<S>>;
declare namespace holdtrue {
  export { ${names.join(', ')}, schema as default };
}
export = holdtrue;
`,
);

// For a <script> tag: the global `holdtrue` is what `require` gives.
buildSync({
  stdin: {
    contents: `import * as api from './lib/index.js'; globalThis.holdtrue = Object.assign(api.schema, api);`,
    resolveDir: `${dist}/esm`,
  },
  outfile: `${dist}/holdtrue.min.js`,
  bundle: true,
  minify: true,
  target: TARGET,
  banner: { js: '"use strict";' },
});
