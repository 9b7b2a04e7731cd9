import { plain } from 'holdtrue';
import Link from 'next/link';
import { Labels, Person, PriorityBadge, StatusBadge } from '@/components/badges';
import { getIssue, listUsers } from '@/server/issues';
import { repo } from '@/server/repo';
import { CommentForm } from './comment-form';

export default async function IssuePage({ params }: PageProps<'/issues/[id]'>) {
  const issue = await getIssue((await params).id);
  const { id, assignee, blocker } = issue;
  const [comments, attachments, users] = await Promise.all([
    repo.comment.find({ issueId: id }, { sort: { createdAt: 1 }, include: { author: 'authorId' } }),
    repo.attachment.find({ issueId: id }),
    listUsers(),
  ]);

  return (
    <section className="narrow">
      <header>
        <h1>{issue.title}</h1>
        <Link href={`/issues/${id}/edit`} className="button">
          Edit
        </Link>
        <Link href={`/issues/${id}/remove`} className="button">
          Remove
        </Link>
      </header>

      <article className="panel">
        <p className="facts">
          <StatusBadge status={issue.status} />
          <PriorityBadge priority={issue.priority} />
          <Labels labels={issue.labels} />
        </p>
        <p className="text">{issue.description ?? 'No description.'}</p>
        <dl>
          <dt>Author</dt>
          <dd>
            <Person name={issue.author.name} />
          </dd>
          <dt>Assignee</dt>
          <dd>{assignee ? <Person name={assignee.name} /> : 'Nobody'}</dd>
          <dt>Estimate</dt>
          <dd>{issue.estimate ? `${issue.estimate} h` : 'None'}</dd>
          <dt>Blocked by</dt>
          <dd>
            {blocker ? <Link href={`/issues/${blocker.id}`}>{blocker.title}</Link> : 'Nothing'}
          </dd>
          {attachments.length > 0 && <dt>Attachment</dt>}
          {attachments.map((attachment) => (
            <dd key={attachment.id}>
              <a href={`/attachments/${attachment.id}`} download={attachment.name}>
                {attachment.name}
              </a>
            </dd>
          ))}
        </dl>
      </article>

      <ul className="comments" aria-label="Comments">
        {comments.map((comment) => (
          <li key={comment.id} className="panel">
            <Person name={comment.author.name} />
            <p className="text">{comment.text}</p>
          </li>
        ))}
      </ul>
      <CommentForm issueId={id} users={plain(users)} />
    </section>
  );
}
