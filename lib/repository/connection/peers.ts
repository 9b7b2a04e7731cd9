import { repositoryError } from '../errors.js';

/** Loads an optional peer. `load` has the import, so that a bundler sees its name. */
export async function loadPeer<T>(name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.endsWith('MODULE_NOT_FOUND') || !message.includes(`'${name}'`)) throw cause;
    const text = `This repository needs the package ${name}. Install it: npm install ${name}`;
    throw repositoryError('E_MISSING_PEER', text, { cause });
  }
}
