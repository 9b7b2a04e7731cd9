// A store with undo and redo, on one writer.
import { history, snapshot, transaction, watch } from 'holdtrue';

/**
 * @template {object} T
 * @template Input
 * @param {import('holdtrue').Schema<T, Input>} schema
 * @param {Input} initial
 */
export function createStore(schema, initial) {
  const writer = schema.create(initial);
  const edits = history(writer);
  const describe = () => ({
    state: snapshot(writer),
    canUndo: edits.canUndo,
    canRedo: edits.canRedo,
  });
  let current = describe();
  watch(writer, () => (current = describe()));

  return {
    /** The frozen state, and what the history allows. It is the same object until a change. */
    getSnapshot: () => current,
    subscribe: (listener) => watch(writer, listener),
    /** @param {(state: T) => void} edit One step of the history. If it is refused, nothing changes. */
    update: (edit) => transaction(writer, edit),
    undo: edits.undo,
    redo: edits.redo,
  };
}
