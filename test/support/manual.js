// Reads the code blocks of the README and docs/.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** A new folder within the project, from where its packages can be imported. */
export function scratch(name) {
  mkdirSync(`${root}tmp`, { recursive: true });
  return mkdtempSync(`${root}tmp/${name}-`);
}

export const pages = ['README.md', ...readdirSync(`${root}docs`).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md'))
  .map((name) => {
    const text = readFileSync(root + name, 'utf8');
    const blocks = [...text.matchAll(/^```(\S*) ?(.*)\n([^]*?)^```$/gm)].map((match) => ({
      language: match[1],
      label: match[2],
      code: match[3],
      line: text.slice(0, match.index).split('\n').length,
    }));
    return { name, text, blocks };
  });
