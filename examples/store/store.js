// A store with undo and redo, on one writer. The history holds patches, never copies of the state.
import { applyPatch, snapshot, transaction, watch } from 'holdtrue';

/**
 * @template T
 * @param {import('holdtrue').Schema<T, unknown>} schema
 * @param {unknown} initial
 */
export function createStore(schema, initial) {
  // Parsing gives a private and complete copy, so that no undo has to take a required key away.
  const writer = schema.write(schema.parse(initial));
  const past = [];
  const future = [];
  const listeners = new Set();

  const describe = () => ({
    state: snapshot(writer),
    canUndo: past.length > 0,
    canRedo: future.length > 0,
  });
  let current = describe();

  function publish() {
    current = describe();
    for (const listener of [...listeners]) listener();
  }

  function replay(from, to, direction) {
    if (!from.length) return;
    applyPatch(writer, from.at(-1)[direction]);
    to.push(from.pop());
    publish();
  }

  return {
    /** The frozen state, and what the history allows. It is the same object until a change. */
    getSnapshot: () => current,

    /** Calls the listener after each change. Returns the function that stops it. */
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },

    /**
     * Makes one step of the history. If the schema refuses it, this throws and nothing changes.
     *
     * @param {(state: T) => void} edit
     */
    update(edit) {
      // Watching only here keeps what undo and redo do out of the history.
      let change;
      const stop = watch(writer, (reported) => (change = reported));
      try {
        transaction(writer, edit);
      } finally {
        stop();
      }
      if (!change) return;
      past.push(change);
      future.length = 0;
      publish();
    },

    undo: () => replay(past, future, 'inverse'),
    redo: () => replay(future, past, 'patches'),
  };
}
