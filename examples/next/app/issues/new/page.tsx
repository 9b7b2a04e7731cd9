import { plain } from 'holdtrue';
import { publicConfig } from 'holdtrue/config';
import { config } from '@/server/config';
import { listUsers } from '@/server/issues';
import { ReportForm } from './report-form';

export default async function NewIssuePage() {
  const users = await listUsers();
  return (
    <section className="narrow">
      <h1>New issue</h1>
      <noscript>This form needs JavaScript.</noscript>
      <ReportForm site={publicConfig(config.site)} users={plain(users)} />
    </section>
  );
}
