import Link from 'next/link';
import { config } from '@/server/config';
import './style.css';

// Every page shows the server's config and records, so none is rendered during the build.
export const dynamic = 'force-dynamic';

export const generateMetadata = () => ({ title: config.site.name });

export default function Layout({ children }: LayoutProps<'/'>) {
  return (
    <html lang="en">
      <body>
        <nav aria-label="Main">
          <strong>{config.site.name}</strong>
          <Link href="/">Issues</Link>
          <Link href="/board">Board</Link>
          <a href="/api/openapi.json">API</a>
          <Link href="/issues/new" className="button primary">
            New issue
          </Link>
        </nav>
        <main>{children}</main>
      </body>
    </html>
  );
}
