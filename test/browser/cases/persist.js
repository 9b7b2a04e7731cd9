// The page for persist.js. `start` persists a new state, which the test then changes and reads.
import { array, configure, date, history, opt, plain, schema, string } from 'holdtrue';
import { persist } from 'holdtrue/persist';

configure({ compile: false });

const settings = schema({ theme: string, recent: array(string), seen: opt(date) });

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

function indexedStorage() {
  const opening = indexedDB.open('settings');
  opening.onupgradeneeded = () => opening.result.createObjectStore('items');
  const database = resultOf(opening);

  async function run(mode, ask) {
    const transaction = (await database).transaction('items', mode);
    const request = ask(transaction.objectStore('items'));
    // Without this, the transaction would be aborted when the page closes.
    transaction.commit();
    return resultOf(request);
  }

  return {
    getItem: (key) => run('readonly', (items) => items.get(key)),
    setItem: (key, text) => run('readwrite', (items) => items.put(text, key)),
    removeItem: (key) => run('readwrite', (items) => items.delete(key)),
  };
}

globalThis.start = (kind, options) => {
  const state = settings.create({ theme: 'light', recent: [] });
  const errors = [];
  const saved = persist(state, {
    key: 'settings',
    storage: kind === 'IndexedDB' ? indexedStorage() : localStorage,
    onError: ({ code, cause }) => errors.push(cause ? `${code} ${cause.name}` : code),
    ...options,
  });
  Object.assign(globalThis, { state, saved, errors, edits: history(state) });
  globalThis.data = () => plain(state);
};
