import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { pages, root } from '../support/manual.js';
import { assert } from '../support/referee.js';

const { exports } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));
const entries = Object.keys(exports).filter((entry) => !entry.endsWith('.json'));
const fileOf = (entry) => `${root}lib/${entry}/index.ts`;

describe('every export', () => {
  const manual = pages.map((page) => page.text).join();
  let program;
  before(
    () =>
      (program = ts.createProgram(entries.map(fileOf), {
        module: ts.ModuleKind.NodeNext,
        noLib: true,
      })),
  );

  for (const entry of entries) {
    it(`of ${entry} is in the manual, and each value has an example for the editor`, () => {
      const checker = program.getTypeChecker();
      const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
      const symbols = checker.getExportsOfModule(module).filter(({ name }) => name !== 'default');
      const lacksExample = (symbol) => {
        const declared =
          symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        return (
          declared.flags & ts.SymbolFlags.Value &&
          !declared.getJsDocTags().some((tag) => tag.name === 'example')
        );
      };
      const isUnmentioned = ({ name }) => !new RegExp(`\\b${name}\\b`).test(manual);
      assert.greater(symbols.length, 0);
      assert.equals(
        symbols
          .filter((symbol) => isUnmentioned(symbol) || lacksExample(symbol))
          .map(({ name }) => name),
        [],
      );
    });
  }
});
