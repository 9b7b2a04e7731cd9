'use server';
import { redirect } from 'next/navigation';
import { reportForm } from '@/models';
import { config } from '@/server/config';
import { openIssue } from '@/server/issues';
import { repo } from '@/server/repo';

const form = reportForm(config.site);

/** Anyone can call an action, so it parses again what the browser has parsed. */
export async function reportIssue(input: unknown) {
  const { file, ...fields } = form.parse(input);
  const upload = file && {
    name: file.name,
    content: Buffer.from(await file.arrayBuffer()).toString('base64'),
  };

  const { id } = await repo.transaction(async () => {
    const issue = await openIssue(fields);
    if (upload)
      await repo.attachment.insert({ ...upload, id: crypto.randomUUID(), issueId: issue.id });
    return issue;
  });
  redirect(`/issues/${id}`);
}
