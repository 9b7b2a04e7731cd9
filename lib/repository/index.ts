export { containing } from './containing.js';
export { isRepositoryError } from './errors.js';
export { idOf } from './id-of.js';
export { lazyRepository } from './lazy.js';
export { openRepository } from './open.js';
export { stamped } from './stamped.js';

export type {
  Collection,
  Filter,
  FindOptions,
  Id,
  IncludeMethods,
  Including,
  Relation,
  RemovalPlan,
  Repository,
  RepositoryError,
  RepositoryOptions,
  Stored,
  Transaction,
} from '../../types/repository.js';
