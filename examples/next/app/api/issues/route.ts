import { hash, timingSafeEqual } from 'node:crypto';
import { contract, fieldErrors, json, parser } from 'holdtrue';
import type { NextRequest } from 'next/server';
import { apiIssue, apiPage, newIssue, search, searchForm } from '@/models';
import { config } from '@/server/config';
import { openIssue, searchIssues } from '@/server/issues';
import { isRefusedValue } from '@/server/repo';

// The contracts parse each result, so a response has exactly the keys that the document names.
const list = contract({ args: [search], returns: apiPage, parse: true }, searchIssues);
const create = contract({ args: [newIssue], returns: apiIssue, parse: true }, openIssue);

const body = parser(json(newIssue));

const digest = (text: string) => hash('sha256', text, 'buffer');

const hasToken = ({ headers }: Request) =>
  timingSafeEqual(digest(headers.get('authorization') ?? ''), digest(`Bearer ${config.apiToken}`));

export async function GET({ nextUrl }: NextRequest) {
  return Response.json(await list(searchForm.parse(nextUrl.searchParams)));
}

export async function POST(request: NextRequest) {
  if (!hasToken(request))
    return new Response(null, { status: 401, headers: { 'www-authenticate': 'Bearer' } });

  const { data, error } = body.safeParse(await request.text());
  if (error) return Response.json(fieldErrors(error.issues), { status: 400 });
  try {
    return Response.json(await create(data), { status: 201 });
  } catch (error) {
    if (!isRefusedValue(error)) throw error;
    return Response.json(fieldErrors(error.issues), { status: 400 });
  }
}
