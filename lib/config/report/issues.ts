import type { Issue, Locale, MessageFacts, Path, SchemaError } from '../../../types/issue.js';
import { hidesInData } from '../../engine/masking.js';
import type { Node } from '../../engine/node.js';
import { toError } from '../../issues/error.js';
import { toIssue } from '../../issues/fault.js';
import { formatIssues } from '../../issues/format.js';
import { en } from '../../issues/messages.js';
import { clip, MASK, type Hides } from '../../issues/render.js';
import type { Settings } from '../../issues/settings.js';
import { adviceOn, adviceOnText } from './advice.js';
import { holds, nearest, sourceOf, type Entry, type Origin } from '../entry.js';
import type { Problem } from '../problem.js';
import type { ConfigFault } from '../parsing/run.js';
import { receiversAt } from '../shape.js';
import { namesAt, type Variable } from '../variables/names.js';

/**
 * An issue, with the place where its value was written.
 *
 * @example
 * for (const { file, line, message } of error.issues) annotate(file, line, message);
 */
export interface ConfigIssue extends Issue {
  /** Such as `config.yaml:3`, `APP_PORT` or `--port`. A value that nothing set has none. */
  source?: string;
  file?: string;
  line?: number;
  /** The variable that set the value or, for a missing key, the one that would. */
  variable?: string;
  /** The flag that set the value. */
  flag?: string;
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
  /** Whether a value was made from a secret. */
  isDerivedSecret: (value: Entry) => boolean;
}

function placed(origin: Origin): Partial<ConfigIssue> {
  const source = sourceOf(origin);
  const { file, line, variable, flag } = origin;
  const parts = Object.entries({ source, file, line, variable, flag });
  return Object.fromEntries(parts.filter(([, part]) => part !== undefined));
}

const withAdvice = (message: string, advice: string | undefined): string =>
  advice ? `${message.replace(/\.$/, '')}. ${advice}` : message;

export function problemIssue(problem: Problem): ConfigIssue {
  const { code, path = [], expected, suggestion, origin, obscures } = problem;
  const message = withAdvice(problem.message, obscures ? adviceOnText(origin) : undefined);
  return { code, path, message, expected, ...(suggestion && { suggestion }), ...placed(origin) };
}

/** Puts a fault into words, with its source and with what to do about it. */
export function faultIssue(fault: ConfigFault, subject: Subject, level = 0): ConfigIssue {
  const { settings, variables, layers } = subject;
  const [entry, beyond] = nearest(layers, fault.path);
  const spelling = !beyond && fault.value === entry.value ? entry.spelling : undefined;
  const locale = spelling ? showing(clip(spelling), settings.locale) : settings.locale;
  const issue: ConfigIssue = toIssue(fault, { ...settings, locale }, hidesOf(subject), level);
  if (issue.branches) {
    issue.branches = fault.branches!.map((faults) =>
      faults.map((inner) => faultIssue(inner, subject, level + 1)),
    );
  }

  // A key that is absent from a section was not written anywhere; one absent from a list item was.
  const names = beyond && entry.members ? namesAt(variables, fault.path) : [];
  const [variable] = names;
  if (fault.code === 'MISSING_REQUIRED') {
    const remedy = variable ? `: set ${names.join(' or ')}` : '';
    issue.message = withAdvice(issue.message, `Expected ${clip(issue.expected)}${remedy}`);
  } else {
    issue.message = withAdvice(issue.message, causeOf(fault, subject));
    if (!entry.members) issue.message = withAdvice(issue.message, adviceOnText(entry.origin));
  }
  return { ...issue, ...(variable ? { variable } : placed(entry.origin)) };
}

function causeOf(fault: ConfigFault, subject: Subject): string | undefined {
  if ('thrown' in fault) return reasonOf(fault.thrown, fault.path, subject);
  const [entry, beyond] = nearest(subject.layers, fault.path);
  if (beyond || !/^(INVALID_TYPE|ENUM_MISMATCH|NO_MATCH)$/.test(fault.code)) return undefined;
  return adviceOn(entry, receiversAt(subject.root, fault.path));
}

/** Hides what the schema calls secret, and what may have a secret in its text. */
function hidesOf({ root, layers, isDerivedSecret }: Subject): Hides {
  const hides = hidesInData([root]);
  const mayHoldSecret = (value: Entry): boolean => !!value.origin.runsOn || isDerivedSecret(value);
  return (path, value) => {
    // Text that stands in place of a section with a secret is hidden. In a file, so is a number.
    if (hides(path, typeof value === 'object' ? value : '')) return true;
    const [entry] = nearest(layers, path);
    // A container is printed member by member, and each of them is asked about in turn.
    const printedInParts = typeof value === 'object' && (entry.members || entry.items);
    return !printedInParts && holds(entry, mayHoldSecret);
  };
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
function reasonOf(thrown: unknown, path: Path, subject: Subject): string | undefined {
  const { root, settings } = subject;
  const seen = receiversAt(root, path).some((node) => node.compute) ? path.slice(0, -1) : path;
  if (settings.redact || hidesOf(subject)(seen, '')) return;
  const { message } = Object(thrown) as { message?: unknown };
  return typeof message === 'string' ? clip(message) : undefined;
}

/** An issue whose message starts with its source. */
export function labelled(issue: ConfigIssue): Issue {
  const { source, file, variable, message, branches = [] } = issue;
  const label = file && variable ? `${source} (${variable})` : source;
  return {
    ...issue,
    message: label ? `${label}: ${message}` : message,
    // `formatIssues` names the path of each issue, but that of a variable is not the one to fix.
    path: /^UNKNOWN_(VARIABLE|FLAG)$/.test(issue.code) ? [] : issue.path,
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
