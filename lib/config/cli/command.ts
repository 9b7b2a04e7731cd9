import { parseArgs, type ParseArgsConfig } from 'node:util';
import { suggest } from '../../issues/suggest.js';
import { FORMAT_NAMES, type ConfigOptions } from '../options.js';
import { checkFiles } from './check.js';
import { describeVariables } from './describe.js';
import { printEnvExample, printMarkdownTable } from './print-variables.js';
import { loadSchema } from './schema-file.js';
import { HELP, UsageError } from './usage.js';

export interface Result {
  status: 0 | 1 | 2;
  stdout: string;
  stderr: string;
}

const TEXT = { type: 'string' } as const;
const SWITCH = { type: 'boolean' } as const;
const COMMON = { schema: TEXT, prefix: TEXT, format: TEXT };

/** Runs the command `holdtrue`, and gives what it is to print. */
export async function runCommand(args: string[], env: ConfigOptions['env']): Promise<Result> {
  const [command, ...rest] = args;
  if (command === 'help' || args.includes('--help') || args.includes('-h')) {
    return { status: 0, stdout: HELP, stderr: '' };
  }
  try {
    if (command === 'check') return await check(rest, env);
    if (command === 'env') return await listVariables(rest);
    if (command === undefined) return { status: 2, stdout: '', stderr: HELP };
    throw new UsageError(`Unknown command "${command}". ${remedy(command, ['check', 'env'])}`);
  } catch (error) {
    // Anything else comes from the schema, such as a rule that is asynchronous.
    const pointer = error instanceof UsageError ? '\nSee holdtrue --help.' : '';
    return { status: 2, stdout: '', stderr: `holdtrue: ${(error as Error).message}${pointer}\n` };
  }
}

async function check(args: string[], env: ConfigOptions['env']): Promise<Result> {
  const { values, positionals } = parse(args, {
    ...COMMON,
    each: SWITCH,
    env: SWITCH,
    expand: SWITCH,
  });
  const format = choice(values.format, FORMAT_NAMES);
  if (!positionals.length) throw new UsageError('Name at least one file to check');
  const spec = await loadSchema(values.schema);

  const files = positionals.map((path) => ({ path, format }));
  const options = {
    prefix: values.prefix,
    expand: values.expand,
    env: values.env ? env : undefined,
  };
  const configs = values.each ? files.map((file) => [file]) : [files];
  const problems = configs.flatMap((layers) => checkFiles(spec, layers, options));
  const stdout = problems.map((problem) => `${problem}\n`).join('');
  return { status: problems.length ? 1 : 0, stdout, stderr: '' };
}

async function listVariables(args: string[]): Promise<Result> {
  const { values, positionals } = parse(args, COMMON);
  const format = choice(values.format, ['env', 'markdown']);
  if (positionals.length) throw new UsageError(`Unexpected argument "${positionals[0]}"`);
  const { variables, conflicts } = describeVariables(
    await loadSchema(values.schema),
    values.prefix ?? '',
  );
  if (conflicts.length) return { status: 1, stdout: '', stderr: `${conflicts.join('\n')}\n` };
  const print = format === 'markdown' ? printMarkdownTable : printEnvExample;
  return { status: 0, stdout: print(variables), stderr: '' };
}

function parse<Options extends NonNullable<ParseArgsConfig['options']>>(
  args: string[],
  options: Options,
) {
  const known = Object.keys(options).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (!('rawName' in token) || known.includes(token.rawName)) continue;
    throw new UsageError(`Unknown option "${token.rawName}". ${remedy(token.rawName, known)}`);
  }
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function choice<Name extends string>(
  given: string | undefined,
  names: readonly Name[],
): Name | undefined {
  if (given === undefined || names.includes(given as Name)) return given as Name | undefined;
  throw new UsageError(`Unknown format "${given}". ${remedy(given, names)}`);
}

function remedy(given: string, known: readonly string[]): string {
  const near = suggest(given, known);
  return near ? `Did you mean "${near}"?` : `Expected one of: ${known.join(', ')}`;
}
