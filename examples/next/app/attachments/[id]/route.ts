import { uuid } from 'holdtrue/formats';
import { notFound } from 'next/navigation';
import { repo } from '@/server/repo';

export async function GET(_request: Request, { params }: RouteContext<'/attachments/[id]'>) {
  const { id } = await params;
  if (!uuid(id)) notFound();
  const { content } = (await repo.attachment.get(id)) ?? notFound();
  // It is always a download, so that an uploaded page cannot run on this site.
  const headers = {
    'content-type': 'application/octet-stream',
    'content-disposition': 'attachment',
  };
  return new Response(Buffer.from(content, 'base64'), { headers });
}
