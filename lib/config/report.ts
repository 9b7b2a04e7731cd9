import type { Issue, Locale, MessageFacts, Path, SchemaError } from '../../types/issue.js';
import { hidesInData } from '../engine/masking.js';
import type { Node } from '../engine/node.js';
import { toError } from '../issues/error.js';
import { toIssue } from '../issues/fault.js';
import { formatIssues } from '../issues/format.js';
import { en } from '../issues/messages.js';
import { clip, MASK, type Hides } from '../issues/render.js';
import type { Settings } from '../issues/settings.js';
import { adviceOn } from './advice.js';
import { nearest, sourceOf, type Entry, type Origin } from './entry.js';
import type { Problem } from './problem.js';
import type { ConfigFault } from './run.js';
import { receiversAt } from './shape.js';
import { variableAt, type Variable } from './variable-names.js';

/**
 * An issue, with the place where its value was written.
 *
 * @example
 * for (const { file, line, message } of error.issues) annotate(file, line, message);
 */
export interface ConfigIssue extends Issue {
  /** Such as `config.yaml:3` or `APP_PORT`. A value that nothing set has none. */
  source?: string;
  file?: string;
  line?: number;
  /** The variable that set the value or, for a missing key, the one that would. */
  variable?: string;
  branches?: ConfigIssue[][];
}

/**
 * What `loadConfig` throws. Its message lists every issue.
 *
 * @example
 * if (isSchemaError(error)) console.error((error as ConfigError).issues[0].source);
 */
export interface ConfigError extends SchemaError {
  issues: ConfigIssue[];
}

export interface Subject {
  root: Node;
  settings: Settings;
  variables: readonly Variable[];
  layers: Entry;
}

function placed(origin: Origin): Partial<ConfigIssue> {
  const source = sourceOf(origin);
  return source === undefined ? {} : { source, ...origin };
}

export function problemIssue(problem: Problem): ConfigIssue {
  const { code, path = [], message, expected, suggestion, origin } = problem;
  return { code, path, message, expected, ...(suggestion && { suggestion }), ...placed(origin) };
}

/** Puts a fault into words, with its source and with what to do about it. */
export function faultIssue(fault: ConfigFault, subject: Subject, level = 0): ConfigIssue {
  const { root, settings, variables, layers } = subject;
  const [entry, beyond] = nearest(layers, fault.path);
  const spelling = !beyond && fault.value === entry.value ? entry.spelling : undefined;
  const locale = spelling ? showing(clip(spelling), settings.locale) : settings.locale;
  const issue: ConfigIssue = toIssue(fault, { ...settings, locale }, hidesOf(root), level);
  if (issue.branches) {
    issue.branches = fault.branches!.map((faults) =>
      faults.map((inner) => faultIssue(inner, subject, level + 1)),
    );
  }

  // A key that is absent from a section was not written anywhere; one absent from a list item was.
  const variable = beyond && entry.members ? variableAt(variables, fault.path)?.name : undefined;
  const advice =
    fault.code === 'MISSING_REQUIRED'
      ? `Expected ${clip(issue.expected)}${variable ? `: set ${variable}` : ''}`
      : 'thrown' in fault
        ? reasonOf(fault.thrown, fault.path, subject)
        : !beyond && /^(INVALID_TYPE|ENUM_MISMATCH|NO_MATCH)$/.test(fault.code)
          ? adviceOn(entry, receiversAt(root, fault.path))
          : undefined;
  if (advice) issue.message = `${issue.message.replace(/\.$/, '')}. ${advice}`;
  return { ...issue, ...(variable ? { variable } : placed(entry.origin)) };
}

/** Text that stands in place of a section with a secret is hidden. In a file, so is a number. */
function hidesOf(root: Node): Hides {
  const hides = hidesInData([root]);
  return (path, value) => hides(path, typeof value === 'object' ? value : '');
}

/** The same messages, showing a value as it was written. */
function showing(spelling: string, locale: Locale | undefined): Locale {
  const respell = (facts: MessageFacts): MessageFacts =>
    facts.actual === MASK ? facts : { ...facts, actual: spelling };
  return Object.fromEntries(
    Object.entries({ ...en, ...locale }).map(([id, word]) => [
      id,
      word && ((facts: MessageFacts) => word(respell(facts))),
    ]),
  );
}

/** What a function of the schema threw. It may quote anything that the function could see. */
function reasonOf(thrown: unknown, path: Path, { root, settings }: Subject): string | undefined {
  const seen = receiversAt(root, path).some((node) => node.compute) ? path.slice(0, -1) : path;
  if (settings.redact || hidesOf(root)(seen, '')) return;
  const { message } = Object(thrown) as { message?: unknown };
  return typeof message === 'string' ? clip(message) : undefined;
}

/** An issue whose message starts with its source. */
function labelled(issue: ConfigIssue): Issue {
  const { source, file, variable, message, branches = [] } = issue;
  const label = file && variable ? `${source} (${variable})` : source;
  return {
    ...issue,
    message: label ? `${label}: ${message}` : message,
    // `formatIssues` names the path of each issue, but that of a variable is not the one to fix.
    path: issue.code === 'UNKNOWN_VARIABLE' ? [] : issue.path,
    branches: branches.map((branch) => branch.map(labelled)),
  };
}

export function configError(found: ConfigIssue[], settings: Settings): ConfigError {
  const issues = found.slice(0, settings.limits.issues);
  const { length } = issues;
  const count = `${length === settings.limits.issues ? 'at least ' : ''}${length}`;
  const heading = `Invalid config: ${count} ${length === 1 ? 'problem' : 'problems'}`;
  const message = `${heading}\n${formatIssues(issues.map(labelled))}`;
  return Object.assign(toError([{ ...issues[0], message }], settings), { issues });
}
