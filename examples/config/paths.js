import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file of this folder, named from the working directory so that reports stay short. */
export const here = (name) => relative('.', fileURLToPath(new URL(name, import.meta.url)));
