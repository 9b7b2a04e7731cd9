import { shared } from '../../issues/shared.js';

/** Something that is open, and how to let go of it. */
export interface Held<T> {
  resource: T;
  close: () => Promise<void>;
}

interface Entry {
  opening: Promise<Held<unknown>>;
  users: number;
}

/** It outlives the modules of a development server, and is the same for each bundle of a server. */
const entries = shared('repository.connections', new Map<string, Entry>());

/** Opens a resource once in a process for each key, and closes it when its last user has done. */
export async function share<T>(key: string, open: () => Promise<Held<T>>): Promise<Held<T>> {
  const entry = entries.get(key) ?? { opening: open(), users: 0 };
  entries.set(key, entry);
  entry.users++;
  const wasLastUser = (): boolean => --entry.users === 0 && entries.delete(key);
  try {
    const { resource, close } = (await entry.opening) as Held<T>;
    return { resource, close: () => (wasLastUser() ? close() : Promise.resolve()) };
  } catch (error) {
    wasLastUser();
    throw error;
  }
}
