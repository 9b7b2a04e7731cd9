import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { haltOf } from '../../engine/interpreter/halt.js';
import { childrenOf, type Entry, type Origin } from '../entry.js';
import type { ConfigFile } from '../options.js';
import { Refusal, refuse, tooDeep, type Problem } from '../problem.js';
import type { Assignments } from '../variables.js';
import type { ParseContext } from './context.js';
import { decode } from './decode.js';
import { parseDotenv } from './dotenv.js';
import { parseJson } from './json.js';
import { withPasteDamage } from './pasted.js';
import { parseToml } from './toml.js';
import { parseYaml } from './yaml.js';

/** What a file holds. An empty file has neither, nor has an optional one that is absent. */
interface Contents {
  data?: Entry | undefined;
  assignments?: Assignments;
}

interface ReadContext {
  maxFileSize: number;
  depth: number;
  report: (problem: Problem) => void;
}

/** The first that matches counts, so `.env.yaml` is YAML. */
const FORMATS: [name: RegExp, parse: (text: string, context: ParseContext) => Contents][] = [
  [/\.jsonc?$/i, (text, context) => ({ data: parseJson(text, context) })],
  [/\.ya?ml$/i, (text, context) => ({ data: parseYaml(text, context) })],
  [/\.toml$/i, (text, context) => ({ data: parseToml(text, context) })],
  [/^\.env\.|\.env$/i, (text, context) => ({ assignments: parseDotenv(text, context) })],
];

export function readFile(given: ConfigFile, { maxFileSize, depth, report }: ReadContext): Contents {
  const { path, optional } =
    typeof given === 'string' || given instanceof URL ? { path: given, optional: false } : given;
  const file = nameOf(path);
  const size = sizeOf(file);
  if (size === undefined && !optional) {
    refuse('FILE_NOT_FOUND', { file }, 'File not found', 'a file');
  }
  const parse = parserFor(file);
  if (size === undefined) return {};
  if (size > maxFileSize) {
    const message = `The file has ${size} bytes, and the option maxFileSize allows ${maxFileSize}`;
    refuse('FILE_TOO_LARGE', { file }, message, `size <= ${maxFileSize}`);
  }

  const at = (line: number): Origin => ({ file, line });
  const text = decode(
    access(file, () => readFileSync(file)),
    at,
  );
  try {
    const contents = parse(text, { at, path: [], depth, report });
    if (contents.data) checkDepth(contents.data, depth, depth);
    return contents;
  } catch (thrown) {
    if (thrown instanceof Refusal) throw new Refusal(withPasteDamage(thrown.problem, text));
    throw haltOf(thrown) === 'TOO_DEEP' ? new Refusal(tooDeep(depth, { file })) : thrown;
  }
}

function nameOf(path: string | URL): string {
  if (typeof path === 'string') return path;
  if (path.protocol === 'file:') return fileURLToPath(path);
  const message = 'Only a path or a file: URL can be loaded';
  refuse('FILE_UNREADABLE', { file: `${path.protocol}//${path.host}` }, message, 'a file');
}

function parserFor(file: string): (typeof FORMATS)[number][1] {
  const names = '*.json, *.jsonc, *.yaml, *.yml, *.toml, *.env or .env.*';
  return (
    FORMATS.find(([name]) => name.test(basename(file)))?.[1] ??
    refuse('UNKNOWN_FORMAT', { file }, `Unknown extension: expected ${names}`, names)
  );
}

/** Gives nothing for a file that does not exist. */
function sizeOf(file: string): number | undefined {
  const stats = access(file, () => statSync(file, { throwIfNoEntry: false }));
  if (stats && !stats.isFile()) {
    const found = stats.isDirectory() ? 'a folder' : 'a device or a pipe';
    refuse('FILE_UNREADABLE', { file }, `Expected a file but found ${found}`, 'a file');
  }
  return stats?.size;
}

function access<T>(file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    refuse('FILE_UNREADABLE', { file }, `Cannot read the file (${code})`, 'a readable file');
  }
}

/** Aliases and dotted keys nest data more deeply than its text shows. */
function checkDepth(entry: Entry, remainingDepth: number, depth: number): void {
  if (!entry.members && !entry.items) return;
  if (remainingDepth < 1) throw new Refusal(tooDeep(depth, entry.origin));
  for (const [, child] of childrenOf(entry)) checkDepth(child, remainingDepth - 1, depth);
}
