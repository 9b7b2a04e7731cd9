export { persist } from './persist.js';
export { deserialize, serialize } from './text/serialize.js';

export type {
  Persistence,
  PersistError,
  PersistOptions,
  PersistStorage,
} from '../../types/persist.js';
