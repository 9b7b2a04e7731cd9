// Builds dist/esm and dist/cjs. Both are complete, since some CommonJS loaders cannot require ES modules.
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const dist = process.argv[2] ?? 'dist';
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');

function emit(overrides) {
  const program = ts.createProgram(fileNames, { ...options, noEmit: false, ...overrides });
  const problems = program.emit().diagnostics;
  if (problems.length) {
    throw new Error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  }
  return program;
}

/** The names that the main entry exports: values and types. */
function exportedNames(program) {
  const checker = program.getTypeChecker();
  const entry = checker.getSymbolAtLocation(program.getSourceFile('lib/index.ts'));
  return checker.getExportsOfModule(entry).map((symbol) => symbol.name);
}

rmSync(dist, { recursive: true, force: true });
const names = exportedNames(emit({ outDir: `${dist}/esm` })).filter((name) => name !== 'default');
emit({
  outDir: `${dist}/cjs`,
  module: ts.ModuleKind.CommonJS,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
});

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
