import ts from 'typescript';

/** Writes the declaration files. Gives the names that the main entry exports, values and types. */
export function emitDeclarations(outDir) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const overrides = { noEmit: false, emitDeclarationOnly: true, outDir };
  const program = ts.createProgram(fileNames, { ...options, ...overrides });
  const problems = program.emit().diagnostics;
  if (problems.length) {
    throw new Error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  }
  const checker = program.getTypeChecker();
  const entry = checker.getSymbolAtLocation(program.getSourceFile('lib/index.ts'));
  return checker
    .getExportsOfModule(entry)
    .map((symbol) => symbol.name)
    .filter((name) => name !== 'default');
}
