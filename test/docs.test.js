// Runs every code block of the manual, each as a module of its own.
//
// - `expression; // => value` asserts the value, and `statement; // throws: text` the message.
// - A block with a file name after its language is written to the folder that the page runs in.
// - A `text output` block is what the block before it prints.
// - A `vue` or `svelte` block is rendered as on a server, and prints its markup.
// - A `js codegen` block uses a package that cannot run where code generation is forbidden.
import strict from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';
import ts from 'typescript';
import { markupOf } from './support/components.js';
import { canGenerateCode } from './support/expect.js';
import { pages, root, scratch } from './support/manual.js';
import { assert } from './support/referee.js';

const RUNNABLE = /^([jt]sx?|vue|svelte)$/;

function withAssertions(code, language) {
  const file = ts.createSourceFile(`block.${language}`, code, ts.ScriptTarget.Latest, true);
  const edits = [];
  (function visit(node) {
    const claim =
      ts.isExpressionStatement(node) && /^\s*\/\/ (=>|throws:) (.*)/.exec(code.slice(node.end));
    if (!claim) return void ts.forEachChild(node, visit);
    const source = node.expression.getText();
    const check =
      claim[1] === '=>'
        ? `claims.equal((${source}), (${claim[2]}));`
        : `await claims.throws(async () => { ${node.getText()} }, ${JSON.stringify(claim[2])});`;
    edits.unshift([node.getStart(), node.end, check]);
  })(file);
  assert.equals(
    edits.length,
    code.match(/\/\/ (=>|throws:) /g)?.length ?? 0,
    'Claims that are checked',
  );
  return edits.reduce(
    (text, [start, end, check]) => text.slice(0, start) + check + text.slice(end),
    code,
  );
}

const claims = {
  equal: strict.deepEqual,
  throws: (fn, text) =>
    strict.rejects(fn, ({ message }) => (strict.equal(message.slice(0, text.length), text), true)),
};

async function run(file, folder) {
  const { log } = console;
  const printed = [];
  console.log = (...args) => printed.push(`${format(...args)}\n`);
  globalThis.claims = claims;
  process.chdir(folder);
  try {
    await import(pathToFileURL(file));
  } finally {
    process.chdir(root);
    console.log = log;
    delete globalThis.claims;
  }
  return printed.join('');
}

const withoutBlocks = (text) => text.replace(/^```[^]*?^```$/gm, '');
const proseOf = (text) => withoutBlocks(text).replace(/`[^`\n]*`/g, '');

/** The headings of a page, as a link names them. */
function anchorsOf(file) {
  const headings = withoutBlocks(readFileSync(file, 'utf8')).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

for (const { name, text, blocks } of pages) {
  describe(name, () => {
    let folder;
    before(() => (folder = scratch('docs')));
    after(() => rmSync(folder, { recursive: true }));

    it('links only to files and headings that exist', () => {
      const links = [...proseOf(text).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g)];
      const broken = links.filter(([, target, anchor]) => {
        const file = target ? join(root, dirname(name), target) : join(root, name);
        return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
      });
      assert.equals(
        broken.map(([link]) => link),
        [],
      );
    });

    blocks.forEach(({ language, label, code, line }, index) => {
      if (label === 'output' || (label === 'codegen' && !canGenerateCode)) return;
      it(`has a block at line ${line} that holds`, async () => {
        if (label.includes('.')) {
          mkdirSync(dirname(join(folder, label)), { recursive: true });
          writeFileSync(join(folder, label), code);
          const users = blocks.slice(index + 1).filter((block) => RUNNABLE.test(block.language));
          assert.greater(users.length, 0, 'Blocks that can use the file');
        } else if (language === 'sh') {
          const { scripts } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));
          const named = [...code.matchAll(/npm (?:run )?(?!ci|install|pack)([\w:]+)/g)].map(
            (match) => match[1],
          );
          assert.equals(
            named.filter((script) => !scripts[script]),
            [],
          );
        } else {
          assert.match(language, RUNNABLE);
          const file = join(folder, `line-${line}.${language}`);
          const isComponent = language === 'vue' || language === 'svelte';
          if (!isComponent) writeFileSync(file, withAssertions(code, language));
          const printed = isComponent ? `${await markupOf(code, file)}\n` : await run(file, folder);
          if (blocks[index + 1]?.label === 'output') assert.equals(printed, blocks[index + 1].code);
        }
      });
    });
  });
}
