import { array, boolean, map, one, opt, schema, secret, string, unknown } from '../index.js';
import { repositoryError } from './errors.js';

/** For each model, paths or lists of paths. */
export type DeclaredKeys = Record<string, (string | string[])[] | undefined>;

export interface OpenOptions {
  path?: string;
  url?: string;
  client?: unknown;
  namespace?: string;
  indexes?: DeclaredKeys;
  unique?: DeclaredKeys;
  prepare?: boolean;
}

const STORES = ['path', 'url', 'client'] as const;

/** Throws unless a namespace has the form that the database needs. */
export function checkNamespace(namespace: string, form: RegExp): string {
  schema({ namespace: string.regexp(form) }, { error_code: 'E_OPTIONS' })({ namespace });
  return namespace;
}

/** Whether a client has these members, by which its kind is told without loading its package. */
export const hasMembers = (client: unknown, ...names: string[]): boolean =>
  typeof client === 'object' && client !== null && names.every((name) => name in client);

export function checkOptions(given: unknown): OpenOptions {
  const keys = opt(map(string, opt(array(one(string, array(string).length.min(1).unique())))));
  const check = schema(
    {
      path: opt(string.length.min(1)),
      url: opt(secret(string.length.min(1))),
      client: unknown,
      namespace: opt(string),
      indexes: keys,
      unique: keys,
      prepare: opt(boolean),
    },
    { error_code: 'E_OPTIONS' },
  );
  const options = check(given) as OpenOptions;

  const stores = STORES.filter((name) => options[name] !== undefined);
  if (stores.length > 1) {
    const message = `Expected one of "path", "url" and "client" but got "${stores.join('" and "')}"`;
    throw repositoryError('E_OPTIONS', message, { path: [stores[1]] });
  }
  // A variable that is not set must not put the records in memory, where they would be lost.
  const unset = STORES.find((name) => name in options);
  if (stores.length === 0 && unset) {
    throw repositoryError('E_OPTIONS', `The option "${unset}" is undefined`, {
      path: [unset],
      hint: 'For a database in memory, leave the option out.',
    });
  }
  return options;
}
