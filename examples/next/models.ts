// Every shape of the tracker. The server, the edge and the browser all import this file.
import {
  array,
  boolean,
  extend,
  fallback,
  instance,
  integer,
  literal,
  meta,
  object,
  omit,
  opt,
  parser,
  pick,
  refine,
  schema,
  secret,
  string,
  stripped,
  trimmed,
  withDefault,
  type Infer,
} from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { base64, byteSize, isoDateTime } from 'holdtrue/formats';
import { formMessages } from 'holdtrue/locales';
import { idOf } from 'holdtrue/repository';

// Config

export const settings = object({
  site: {
    name: withDefault(string, 'Tracker'),
    // Next.js takes at most 1MB in a call of a server action.
    maxUpload: withDefault(byteSize.max('900kB'), '500kB'),
  },
  region: withDefault(string, 'local'),
  pageSize: withDefault(integer.range(1, 100), 8),
  apiToken: secret(string.length.min(16)),
  database: { url: opt(secret(string)), path: withDefault(string, '.data') },
});

export type Site = Infer<typeof settings>['site'];

// Records

export const status = literal('open', 'started', 'done');
export const priority = literal('low', 'normal', 'high');
export const label = literal('bug', 'feature', 'docs', 'design');

export type Status = Infer<typeof status>;
export type Priority = Infer<typeof priority>;
export type Label = Infer<typeof label>;

const user = object({ id: idOf('user'), name: string.length.min(1) });

const issue = object({
  id: idOf('issue'),
  title: trimmed(string.length.range(5, 80)),
  description: opt(trimmed(string.length.max(2000))),
  status,
  priority: meta(priority, { missing: 'Choose a priority' }),
  labels: array(label).unique().length.max(2, 'Choose at most two labels'),
  estimate: opt(integer.range(1, 40)),
  authorId: meta(idOf('user'), { label: 'Author' }),
  assigneeId: opt(idOf('user')),
  blockerId: opt(idOf('issue', { inverse: false })),
});

const comment = object({
  id: idOf('comment'),
  issueId: idOf('issue'),
  authorId: meta(idOf('user'), { label: 'Author' }),
  text: meta(trimmed(string.length.range(2, 500)), { label: 'Comment' }),
});

export const models = {
  user,
  issue: refine(issue, ({ status, assigneeId }) => status === 'open' || !!assigneeId, {
    path: 'assigneeId',
    message: 'An issue needs an assignee before work starts',
  }),
  comment,
  attachment: { id: idOf('attachment'), issueId: idOf('issue'), name: string, content: base64 },
};

export type User = Infer<typeof user>;
export type Issue = Infer<typeof issue>;

// The API

export const newIssue = omit(issue, ['id', 'status', 'assigneeId', 'blockerId']);

/** A wrong value in the query string gives the default, so that an old link still shows a page. */
export const search = object({
  q: fallback(trimmed(string.length.max(80)), ''),
  status: fallback(opt(status), undefined),
  page: fallback(integer.range(1, 10_000), 1),
});

export const apiIssue = stripped(issue);
export const apiPage = object({ issues: array(apiIssue), total: integer, pages: integer });

export type NewIssue = Infer<typeof newIssue>;
export type Search = Infer<typeof search>;

// Forms

const forPeople = { locale: formMessages };

export const searchForm = fromForm(stripped(search));

export const commentForm = fromForm(parser(omit(comment, ['id']), forPeople));

export const editForm = fromForm(
  parser(extend(omit(issue, ['authorId']), { updatedAt: isoDateTime }), forPeople),
);

export function reportForm({ maxUpload }: Site) {
  const file = refine(instance(File), ({ size }) => size <= maxUpload, {
    message: `The file must be at most ${maxUpload / 1000} kB`,
  });
  return fromForm(parser(extend(newIssue, { file: opt(file) }), forPeople));
}

// State in the browser

const card = extend(pick(issue, ['id', 'title', 'status', 'priority', 'labels']), {
  assignee: opt(string),
});

export const board = schema({ cards: array(card).unique('id') });
export const preferences = schema({ compact: boolean, showDone: boolean });
export const move = pick(issue, ['id', 'status']);

export type Card = Infer<typeof card>;
export type Move = Infer<typeof move>;
