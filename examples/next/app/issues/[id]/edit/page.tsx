import { plain } from 'holdtrue';
import { getIssue, listUsers } from '@/server/issues';
import { repo } from '@/server/repo';
import { EditForm } from './edit-form';

export default async function EditPage({ params }: PageProps<'/issues/[id]/edit'>) {
  const issue = await getIssue((await params).id);
  const [others, users] = await Promise.all([
    repo.issue.find({ id: { $ne: issue.id } }, { sort: { title: 1 } }),
    listUsers(),
  ]);

  return (
    <section className="narrow">
      <h1>Edit issue</h1>
      <EditForm
        issue={plain(issue)}
        others={others.map(({ id, title }) => ({ id, title }))}
        users={plain(users)}
      />
    </section>
  );
}
