import { useField, useSnapshot } from 'holdtrue/react';
import { HOURS_PER_DAY, totalHours } from '../store/plan.js';
import { board, COLUMNS, edits } from './board.js';
import { Column } from './column.js';
import { Field } from './field.js';
import { TaskForm } from './task-form.js';

export function App() {
  return (
    <>
      <Header />
      <p>
        One holdtrue writer holds this board. It refuses duplicates, and a day that is too long.
        Drag a task, undo it, reload the page, or open it in a second tab.
      </p>
      <Name />
      <TaskForm />
      <div className="board">
        {COLUMNS.map((column) => (
          <Column key={column} column={column} />
        ))}
      </div>
      <Footer />
    </>
  );
}

function Header() {
  const { canUndo, canRedo, undo, redo } = useSnapshot(edits);
  const name = useSnapshot(board).name;
  return (
    <header>
      <h1>{name}’s day</h1>
      <button onClick={undo} disabled={!canUndo}>
        Undo
      </button>
      <button onClick={redo} disabled={!canRedo}>
        Redo
      </button>
    </header>
  );
}

function Name() {
  const { value, error, set } = useField(board, 'name');
  return (
    <Field label="Name" value={value} error={error} onChange={({ target }) => set(target.value)} />
  );
}

function Footer() {
  const planned = useSnapshot(board, ({ tasks }) => totalHours(tasks));
  return (
    <footer>
      <progress value={planned} max={HOURS_PER_DAY} aria-label="Time planned" />
      <output>
        {planned} of {HOURS_PER_DAY} hours
      </output>
    </footer>
  );
}
