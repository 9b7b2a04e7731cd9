import { config } from '@/server/config';

export const runtime = 'edge';

export const GET = () =>
  Response.json({ region: config.region, runtime: process.env.NEXT_RUNTIME });
