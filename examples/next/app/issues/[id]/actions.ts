'use server';
import { fieldErrors } from 'holdtrue';
import { formValues } from 'holdtrue/form';
import { refresh } from 'next/cache';
import { commentForm } from '@/models';
import { getIssue } from '@/server/issues';
import { repo } from '@/server/repo';

export async function addComment(_previous: unknown, sent: FormData) {
  const { data, error } = commentForm.safeParse(sent);
  if (error) return { values: formValues(commentForm, sent), errors: fieldErrors(error.issues) };

  // The issue may have been removed while the comment was written.
  await getIssue(data.issueId);
  await repo.comment.insert({ ...data, id: crypto.randomUUID() });
  refresh();
}
