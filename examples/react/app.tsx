import { useSyncExternalStore } from 'react';
import { HOURS_PER_DAY, totalHours } from '../store/plan.js';
import { store } from './state.js';
import { TaskForm } from './task-form.js';
import { TaskList } from './task-list.js';

export function App() {
  const { state, canUndo, canRedo } = useSyncExternalStore(store.subscribe, store.getSnapshot);
  const planned = totalHours(state.tasks);

  return (
    <>
      <header>
        <h1>Day plan</h1>
        <button onClick={store.undo} disabled={!canUndo}>
          Undo
        </button>
        <button onClick={store.redo} disabled={!canRedo}>
          Redo
        </button>
      </header>
      <p>One holdtrue writer holds this list. It refuses duplicates, and a day that is too long.</p>
      <TaskForm tasks={state.tasks} />
      <TaskList tasks={state.tasks} />
      <footer>
        <progress value={planned} max={HOURS_PER_DAY} aria-label="Time planned" />
        <output>
          {planned} of {HOURS_PER_DAY} hours
        </output>
      </footer>
    </>
  );
}
