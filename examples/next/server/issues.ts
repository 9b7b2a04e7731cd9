import 'server-only';
import { containing, type Filter } from 'holdtrue/repository';
import { notFound } from 'next/navigation';
import type { Issue, NewIssue, Search } from '@/models';
import { config } from './config';
import { repo } from './repo';

export async function searchIssues({ q, status, page }: Search) {
  const filter: Filter<Issue> = {
    ...(q && { $or: [{ title: containing(q) }, { description: containing(q) }] }),
    ...(status && { status }),
  };
  const [total, issues] = await Promise.all([
    repo.issue.count(filter),
    repo.issue.find(filter, {
      sort: { createdAt: -1 },
      skip: (page - 1) * config.pageSize,
      limit: config.pageSize,
      include: { author: 'authorId' },
    }),
  ]);
  return { issues, total, pages: Math.ceil(total / config.pageSize) };
}

export async function getIssue(id: string) {
  const issue = await repo.issue.get(id, {
    include: { author: 'authorId', assignee: 'assigneeId', blocker: 'blockerId' },
  });
  return issue ?? notFound();
}

export const openIssue = (fields: NewIssue) =>
  repo.issue.insert({ ...fields, id: crypto.randomUUID(), status: 'open' });

export const listUsers = () => repo.user.find({}, { sort: { name: 1 } });
