import Link from 'next/link';
import { redirect } from 'next/navigation';
import { getIssue } from '@/server/issues';
import { repo } from '@/server/repo';

export default async function RemovePage({
  params,
  searchParams,
}: PageProps<'/issues/[id]/remove'>) {
  const { id, title } = await getIssue((await params).id);
  const isOutdated = 'outdated' in (await searchParams);

  const plan = await repo.issue.planRemoval(id);
  const shown = JSON.stringify(plan);
  const removedIds = (name: string) =>
    plan.removed.filter(({ model }) => model === name).map(({ id }) => id);
  const [comments, attachments, unblocked] = await Promise.all([
    repo.comment.find({ id: { $in: removedIds('comment') } }, { include: { author: 'authorId' } }),
    repo.attachment.find({ id: { $in: removedIds('attachment') } }),
    repo.issue.find({ id: { $in: plan.changed.map(({ id }) => id) } }),
  ]);

  // A plan does not outlive its request. The action makes a new one, and goes on if that is the same.
  async function remove() {
    'use server';
    await getIssue(id);
    const current = await repo.issue.planRemoval(id);
    if (JSON.stringify(current) !== shown) redirect(`/issues/${id}/remove?outdated`);
    await current.confirm();
    redirect('/');
  }

  return (
    <section className="narrow">
      <h1>Remove this issue?</h1>
      <form className="panel fields" action={remove}>
        {isOutdated && (
          <p role="alert">The plan has changed, so nothing was removed. This is the new plan.</p>
        )}
        <ul className="plan" aria-label="Plan">
          <li>
            <del>Remove</del> the issue “{title}”
          </li>
          {comments.map(({ id, author, text }) => (
            <li key={id}>
              <del>Remove</del> {author.name}’s comment “{text}”
            </li>
          ))}
          {attachments.map(({ id, name }) => (
            <li key={id}>
              <del>Remove</del> the attachment “{name}”
            </li>
          ))}
          {unblocked.map(({ id, title }) => (
            <li key={id}>
              <ins>Unblock</ins> the issue “{title}”
            </li>
          ))}
        </ul>
        <footer>
          <Link href={`/issues/${id}`} className="button">
            Cancel
          </Link>
          <button className="danger">Remove</button>
        </footer>
      </form>
    </section>
  );
}
