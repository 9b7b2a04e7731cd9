import 'server-only';
import { loadConfig } from 'holdtrue/config';
import { settings } from '@/models';

export const config = loadConfig(settings, {
  env: process.env,
  prefix: 'TRACKER_',
  allowMissing: process.env.NEXT_PHASE === 'phase-production-build',
  exitOnError: true,
});
