import ts from 'typescript';
import { root } from '../support/manual.js';
import { assert } from '../support/referee.js';

describe('loadConfig: types', () => {
  it('gives a reader of the stored type', () => {
    const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const file = `${root}test/config/types.ts`;
    const program = ts.createProgram([file], options);
    const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
    assert.equals(
      problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    );
  });
});
