import Form from 'next/form';
import Link from 'next/link';
import { Labels, Person, PriorityBadge, StatusBadge } from '@/components/badges';
import { searchForm, status } from '@/models';
import { searchIssues } from '@/server/issues';

export default async function IssuesPage({ searchParams }: PageProps<'/'>) {
  const search = searchForm.parse(await searchParams);
  const { issues, total, pages } = await searchIssues(search);
  const { page } = search;

  return (
    <>
      <header>
        <h1>
          Issues <span className="count">{total}</span>
        </h1>
        <Form action="/" role="search" key={`${search.status} ${search.q}`}>
          <input
            type="search"
            name="q"
            defaultValue={search.q}
            maxLength={80}
            placeholder="Search"
            aria-label="Search"
          />
          <select name="status" defaultValue={search.status} aria-label="Status">
            <option value="">any status</option>
            {status.values.map((value) => (
              <option key={value}>{value}</option>
            ))}
          </select>
          <button>Search</button>
        </Form>
      </header>

      <ul className="panel rows" aria-label="Issues">
        {issues.map((issue) => (
          <li key={issue.id}>
            <StatusBadge status={issue.status} />
            <span className="subject">
              <Link href={`/issues/${issue.id}`}>{issue.title}</Link>
              <Labels labels={issue.labels} />
            </span>
            <PriorityBadge priority={issue.priority} />
            <Person name={issue.author.name} />
          </li>
        ))}
        {!issues.length && <li className="empty">No issues here.</li>}
      </ul>

      {pages > 1 && (
        <nav aria-label="Pages">
          {page > 1 && <Link href={{ query: { ...search, page: page - 1 } }}>Previous</Link>}
          <span>{`Page ${page} of ${pages}`}</span>
          {page < pages && <Link href={{ query: { ...search, page: page + 1 } }}>Next</Link>}
        </nav>
      )}
    </>
  );
}
