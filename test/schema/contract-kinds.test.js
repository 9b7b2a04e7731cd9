import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { array, coerce, contract, number, refineAsync, string } from 'holdtrue';
import { misdefined, refuses, thrownBy } from '../support/expect.js';
import { root, scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';

const heading = ({ stack }) => stack.split('\n')[0];
const rejection = (promise) => promise.then(assert.fail, (error) => error);

describe('the error of a contract', () => {
  it('names the function in its stack, also for an async result', async () => {
    const total = contract({ args: [number], returns: string }, async function total(n) {
      return n;
    });
    const error = refuses(
      () => total('x'),
      'Expected property "arguments[0]" to be number but got "x"',
    );
    assert.equals(heading(error), `TypeError: ${error.message} (in total)`);
    assert.match(heading(await rejection(total(1))), /"result".* \(in total\)$/);
  });
});

describe('the contract of an async function', () => {
  const free = refineAsync(string, async (name) => name !== 'root', { message: 'Taken' });

  it('waits for its rules before it calls the function', async () => {
    const calls = [];
    const add = contract(
      { args: [free, number], returns: free },
      async (name) => (calls.push(name), `${name}t`),
    );
    assert.equals(await add('ada', 1), 'adat');
    assert.equals((await rejection(add('root', 1))).issues[0].path, ['arguments', 0]);
    assert.equals((await rejection(add('roo', 1))).issues[0].path, ['result']);
    assert.equals(calls, ['ada', 'roo']);
  });

  it('still throws at once for what is wrong without waiting', () =>
    refuses(
      () => contract({ args: [free, number] }, async () => {})('root', 'x'),
      undefined,
      'INVALID_TYPE',
    ));

  it('parses, and hands out readers', async () => {
    const terms = {
      args: [{ name: free, sizes: array(coerce(number)) }],
      parse: true,
      readonly: true,
    };
    const user = await contract(terms, async (given) => given)({ name: 'a', sizes: ['1'] });
    assert.equals(user.sizes[0], 1);
    refuses(() => user.sizes.pop(), undefined, 'READ_ONLY');
  });

  it('is the only kind that can wait', () =>
    assert.equals(thrownBy(() => contract({ args: [free] }, () => {})('ada')).code, 'ASYNC_RULE'));
});

describe('contract without a function', () => {
  const SOURCE = `import { contract, number } from 'holdtrue';
    export class Account {
      balance = 0;
      @contract({ args: [number.above(0)], returns: number })
      deposit(amount: number): number { return (this.balance += amount); }
    }`;
  let folder;
  before(() => (folder = scratch('contract')));
  after(() => rmSync(folder, { recursive: true }));

  for (const experimentalDecorators of [false, true]) {
    it(`decorates a method, with experimentalDecorators: ${experimentalDecorators}`, async () => {
      const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators };
      const file = `${folder}/account-${experimentalDecorators}.js`;
      writeFileSync(file, ts.transpileModule(SOURCE, { compilerOptions }).outputText);
      const account = new (await import(file)).Account();
      assert.equals(account.deposit(2), 2);
      assert.match(
        heading(refuses(() => account.deposit(0), undefined, 'NUMBER_TOO_SMALL')),
        /\(in deposit\)$/,
      );
    });
  }

  it('refuses anything else', () =>
    misdefined(
      () => contract({ args: [] })(undefined, { kind: 'field', name: 'x' }),
      'Invalid use of contract(terms): decorate a method, or give it the function too',
    ));
});

describe('the type of a contract', () => {
  let folder;
  before(() => (folder = scratch('hover')));
  after(() => rmSync(folder, { recursive: true }));

  it('keeps the names of the parameters', () => {
    const file = `${folder}/hover.ts`;
    writeFileSync(
      file,
      `import { contract, number, opt, string } from 'holdtrue';
      export const repeat = contract({ args: [string, opt(number)] }, (text, times) => text.repeat(times ?? 1));`,
    );
    const config = JSON.parse(readFileSync(`${root}tsconfig.json`, 'utf8'));
    const program = ts.createProgram(
      [file],
      ts.parseJsonConfigFileContent(config, ts.sys, root).options,
    );
    const checker = program.getTypeChecker();
    const [repeat] = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)),
    );
    assert.equals(
      checker.typeToString(checker.getTypeOfSymbol(repeat)),
      '(this: unknown, text: string, times?: number | undefined) => string',
    );
  });
});
