import { useField, useSnapshot } from 'holdtrue/react';
import { day, edits } from '../page/day.js';
import { HOURS_PER_DAY, totalHours } from '../store/plan.js';
import { Field } from './field.js';
import { TaskForm } from './task-form.js';
import { TaskList } from './task-list.js';

export function App() {
  return (
    <>
      <Header />
      <p>One holdtrue writer holds this list. It refuses duplicates, and a day that is too long.</p>
      <Name />
      <TaskForm />
      <TaskList />
      <Footer />
    </>
  );
}

function Header() {
  // A selector runs after each change, and so can follow the history too.
  const { canUndo, canRedo } = useSnapshot(day, () => ({
    canUndo: edits.canUndo,
    canRedo: edits.canRedo,
  }));
  const name = useSnapshot(day).name;
  return (
    <header>
      <h1>{name}’s day</h1>
      <button onClick={edits.undo} disabled={!canUndo}>
        Undo
      </button>
      <button onClick={edits.redo} disabled={!canRedo}>
        Redo
      </button>
    </header>
  );
}

function Name() {
  const { value, error, set } = useField(day, 'name');
  return (
    <Field label="Name" value={value} error={error} onChange={({ target }) => set(target.value)} />
  );
}

function Footer() {
  const planned = useSnapshot(day, ({ tasks }) => totalHours(tasks));
  return (
    <footer>
      <progress value={planned} max={HOURS_PER_DAY} aria-label="Time planned" />
      <output>
        {planned} of {HOURS_PER_DAY} hours
      </output>
    </footer>
  );
}
