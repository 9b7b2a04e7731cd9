import { repositoryError } from '../errors.js';

/**
 * The error to throw for a failed import of an optional peer. The import stands right in a `try`, by
 * which a bundler knows that the package may be absent.
 */
export function peerError(name: string, cause: unknown): unknown {
  const { code, message } = cause as NodeJS.ErrnoException;
  if (!code?.endsWith('MODULE_NOT_FOUND') || !message.includes(`'${name}'`)) return cause;
  const text = `This repository needs the package ${name}. Install it: npm install ${name}`;
  return repositoryError('E_MISSING_PEER', text, { cause });
}
