import { repositoryError } from '../errors.js';

/**
 * Gives the handler for a failed import of an optional peer. It goes into a `catch` right on the
 * import, by which a bundler knows that the package may be absent.
 */
export function missingPeer(name: string): (cause: unknown) => never {
  return (cause) => {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.endsWith('MODULE_NOT_FOUND') || !message.includes(`'${name}'`)) throw cause;
    const text = `This repository needs the package ${name}. Install it: npm install ${name}`;
    throw repositoryError('E_MISSING_PEER', text, { cause });
  };
}
