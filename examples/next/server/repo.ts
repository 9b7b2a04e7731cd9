import 'server-only';
import { isRepositoryError, lazyRepository, type RepositoryError } from 'holdtrue/repository';
import { models } from '@/models';
import { config } from './config';

const { url, path } = config.database;

export const repo = lazyRepository(models, {
  ...(url ? { url } : { path }),
  indexes: { issue: ['createdAt', 'status'] },
});

/** Whether the repository refused a valid record for one of its values. */
export const isRefusedValue = (error: unknown): error is RepositoryError =>
  isRepositoryError(error) && ['E_MISSING_REFERENCE', 'E_UNSTORABLE'].includes(error.code);
