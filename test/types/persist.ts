import { array, schema, string } from 'holdtrue';
import { deserialize, persist, serialize, type PersistStorage } from 'holdtrue/persist';
import { exact } from './exact.js';

const state = schema({ theme: string, auth: { tags: array(string) } }).create({
  theme: 'light',
  auth: { tags: [] },
});
const items = new Map<string, string>();
const storage: PersistStorage = {
  getItem: (key) => Promise.resolve(items.get(key)),
  setItem: (key, text) => items.set(key, text),
  removeItem: (key) => items.delete(key),
};

const saved = persist(state, {
  key: 'settings',
  storage: () => storage,
  keys: ['theme', 'auth.tags', ['auth', 'tags', 0]],
  version: 1,
  migrate: ({ colour }: { colour: string }) => ({ theme: colour }),
  onError: ({ code, issues }) => code === 'E_DROPPED' && issues[0].path,
});
export const flushed = saved.flush();
exact<typeof flushed, Promise<boolean>>(true);

// @ts-expect-error -- no such key
persist(state, { key: 'settings', storage, keys: ['them'] });
// @ts-expect-error -- the storage has to be named, even as undefined
persist(state, { key: 'settings' });

export const data = deserialize(serialize(state));
exact<typeof data, unknown>(true);
