// `holdtrue/repository` for browsers and edge functions, which import a file of models but cannot
// open a database. It has the types of index.ts.
import { repositoryError } from './errors.js';

export { containing } from './containing.js';
export { isRepositoryError } from './errors.js';
export { idOf } from './id-of.js';
export { stamped } from './stamped.js';

const needsNode = (): Error =>
  repositoryError('E_UNSUPPORTED', 'A repository cannot open in a browser or an edge function', {
    hint: 'Keep the models in a file of their own, and open the repository in another that only the server imports.',
  });

export const openRepository = (): Promise<never> => Promise.reject(needsNode());

export function lazyRepository(): never {
  throw needsNode();
}
