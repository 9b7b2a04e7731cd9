import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { haltOf } from '../../engine/interpreter/halt.js';
import { childrenOf, type Entry, type Origin } from '../entry.js';
import type { ConfigFormat, FileLayer } from '../options.js';
import type { Contents, ReadContext } from '../platform.js';
import { Refusal, refuse, tooDeep } from '../problem.js';
import type { ParseContext } from './context.js';
import { decode, normalizeLines } from './decode.js';
import { exists, readBytes, type Disk } from './disk.js';
import { parseDotenv } from './dotenv.js';
import { parseJson } from './json.js';
import { loadJsonc } from './packages.cjs';
import { withPasteDamage } from './pasted.js';
import { parseToml } from './toml.js';
import { parseYaml } from './yaml.js';

interface Format {
  name: RegExp;
  parse: (text: string, context: ParseContext) => Contents;
}

/** The first whose name matches counts, so `.env.yaml` is YAML. */
const FORMATS: Record<ConfigFormat, Format> = {
  json: {
    name: /\.jsonc?$/i,
    parse: (text, context) => ({ data: parseJson(text, context, loadJsonc()) }),
  },
  yaml: { name: /\.ya?ml$/i, parse: (text, context) => ({ data: parseYaml(text, context) }) },
  toml: { name: /\.toml$/i, parse: (text, context) => ({ data: parseToml(text, context) }) },
  env: {
    name: /^\.env\.|\.env$/i,
    parse: (text, context) => ({ assignments: parseDotenv(text, context) }),
  },
};

export function readFile(
  { path, optional, format }: FileLayer,
  { disk, depth, report }: ReadContext & { disk: Disk },
): Contents {
  const file = nameOf(path);
  const found = exists(file, disk);
  if (!found && !optional) refuse('FILE_NOT_FOUND', { file }, 'File not found', 'a file');
  const { parse } = format ? FORMATS[format] : formatOf(file);
  if (!found) return {};

  const at = (line: number): Origin => ({ file, line });
  const text = normalizeLines(decode(readBytes(file, disk), at));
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

function formatOf(file: string): Format {
  const names = '*.json, *.jsonc, *.yaml, *.yml, *.toml, *.env or .env.*';
  return (
    Object.values(FORMATS).find(({ name }) => name.test(basename(file))) ??
    refuse('UNKNOWN_FORMAT', { file }, `Unknown extension: expected ${names}`, names)
  );
}

/** Aliases and dotted keys nest data more deeply than its text shows. */
function checkDepth(entry: Entry, remainingDepth: number, depth: number): void {
  if (!entry.members && !entry.items) return;
  if (remainingDepth < 1) throw new Refusal(tooDeep(depth, entry.origin));
  for (const [, child] of childrenOf(entry)) checkDepth(child, remainingDepth - 1, depth);
}
