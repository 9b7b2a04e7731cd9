import type { Database } from './connection/database.js';
import type { Scope } from './connection/scope.js';
import type { Catalogue } from './model/catalogue.js';

/** What a call is made on: a repository, or what `as` or `transaction` made of it. */
export interface Context {
  catalogue: Catalogue;
  database: Database;
  /** The user that `as` named. */
  actor: string | null;
  /** The transaction, for a `tx`. */
  scope: Scope | undefined;
}
