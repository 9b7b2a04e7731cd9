import type { Issue, Locale, MessageFacts, MessageForm, Path } from '../../types/issue.js';
import type { Message } from '../../types/validator.js';
import { detailsOf } from './details.js';
import { en } from './messages.js';
import { clip, MASK, render, renderPath, type Hides } from './render.js';
import type { Settings } from './settings.js';
import { suggest } from './suggest.js';

/** An issue before it is put into words. Most faults, such as those of a union's branches, never are. */
export interface Fault {
  code: Issue['code'];
  path: Path;
  expected: string | (() => string);
  value?: unknown;
  form?: MessageForm | undefined;
  bound?: MessageFacts['bound'];
  /** How many keys of the path lead on from `value`, where a rule points at a part of it. */
  below?: number;
  /** The values of a literal. */
  allowed?: unknown;
  /** The user's own message, which no catalogue replaces. */
  message?: Message<never> | undefined;
  /** What a user's function threw. It may quote the value, so it is left out where that is hidden. */
  reason?: string | undefined;
  /** The message where the catalogue has none. It keeps the text of rare faults out of bundles. */
  english?: string;
  /** Advice for the programmer, which the error shows if this is its first issue. */
  hint?: string | undefined;
  label?: string | undefined;
  listLabel?: string | undefined;
  /** The keys that an undeclared one may have meant. */
  declared?: readonly string[];
  branches?: Fault[][];
}

/** Unions report their branches this many levels deep, so that recursion keeps a report small. */
export const BRANCH_LEVELS = 2;

/** Puts a fault into words. */
export function toIssue(fault: Fault, settings: Settings, hides?: Hides, level = 0): Issue {
  const { code, form, bound, branches, declared } = fault;
  const path = hides?.conceal?.(fault.path) ?? fault.path;
  const expected = typeof fault.expected === 'string' ? fault.expected : fault.expected();
  const key = clip(String(path.at(-1) ?? ''));
  const place =
    form === 'arrayIndex' ? `${renderPath(path.slice(0, -1))}[${key}]` : renderPath(path);
  const message =
    usersText(fault, settings, hides) ??
    wording(
      formatKey(fault, settings.locale) ?? form ?? code,
      settings.locale,
      fault.english,
    )({
      path: fault.label ?? place,
      key,
      keys: path,
      label: fault.label,
      listLabel: fault.listLabel,
      expected,
      actual: settings.redact ? MASK : render(fault.value, hides, fault.path),
      bound,
    });
  const issue: Issue = { code, path, message, expected };
  // The error shows it. It is not enumerable, so an issue holds the same data with or without one.
  if (fault.hint) Object.defineProperty(issue, 'hint', { value: fault.hint });
  if (settings.details) issue.details = detailsOf(fault, settings, hides);
  const suggestion = declared && suggest(key, declared);
  if (suggestion) issue.suggestion = suggestion;
  if (branches && level < BRANCH_LEVELS) {
    issue.branches = branches.map((faults) =>
      faults.map((inner) => toIssue(inner, settings, hides, level + 1)),
    );
  }
  return issue;
}

function usersText(
  { message, reason, path, value }: Fault,
  { redact }: Settings,
  hides?: Hides,
): string | undefined {
  const text = typeof message === 'function' ? message(value as never) : message;
  if (text !== undefined && text !== null) return String(text);
  // Text stands for the value, since text counts as secret wherever one may be within.
  return reason && !redact && !hides?.(path, '') ? reason : undefined;
}

/** The key under which a locale rewords the format that failed, such as `format:email`, if it does. */
function formatKey({ code, bound }: Fault, locale: Locale = {}): string | undefined {
  const key =
    code === 'INVALID_FORMAT' && bound && 'format' in bound && `format:${bound.format as string}`;
  return key && locale[key] ? key : undefined;
}

function wording(
  id: string,
  locale: Locale = {},
  english?: string,
): (facts: MessageFacts) => string {
  const entry = (catalogue: Locale): Locale[string] =>
    Object.hasOwn(catalogue, id) ? catalogue[id] : undefined;
  return entry(locale) ?? (english ? () => english : (entry(en) ?? locale.default ?? en.default));
}
