import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** The native compiler is several times faster, and an install from a git URL builds twice. */
const nativeCompiler = join(
  dirname(createRequire(import.meta.url).resolve('typescript-7/package.json')),
  'bin/tsc',
);

/** Writes the declaration files. Gives the names that the main entry exports, values and types. */
export function emitDeclarations(outDir) {
  const flags = ['--noEmit', 'false', '--emitDeclarationOnly', '--outDir', outDir];
  execFileSync(process.execPath, [nativeCompiler, ...flags], { stdio: 'inherit' });

  const entry = `${outDir}/lib/index.d.ts`;
  const program = ts.createProgram([entry], {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .map((symbol) => symbol.name)
    .filter((name) => name !== 'default');
}
