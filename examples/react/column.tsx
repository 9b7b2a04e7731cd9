import { useField, useSnapshot } from 'holdtrue/react';
import { memo, type KeyboardEvent } from 'react';
import { board, type ColumnKey, type Task } from './board.js';
import { dragging, moveByKey, startDrag } from './drag.js';

const NAMES = { tasks: 'Today', tomorrow: 'Tomorrow', someday: 'Someday' };

export function Column({ column }: { column: ColumnKey }) {
  // This reads only the titles, so a tick renders one row and not the column.
  const tasks = useSnapshot(board)[column];
  return (
    <section aria-label={NAMES[column]} data-column={column}>
      <strong>{NAMES[column]}</strong>
      {!tasks.length && <p>Drag a task here.</p>}
      <ul>
        {tasks.map(({ title }, index) => (
          <TaskRow key={title} list={board[column]} task={board[column][index]} />
        ))}
      </ul>
    </section>
  );
}

const TaskRow = memo(function TaskRow({ list, task }: { list: Task[]; task: Task }) {
  const { title, done } = useSnapshot(task);
  const hours = useField(task, 'hours', { parse: Number });
  return (
    <li>
      <Grip task={task} title={title} />
      <label>
        <input type="checkbox" checked={done} onChange={() => (task.done = !done)} />
        {title}
      </label>
      <small>{hours.error}</small>
      <input
        aria-label={`Time for ${title}`}
        aria-invalid={!!hours.error}
        inputMode="decimal"
        value={hours.value}
        onChange={({ target }) => hours.set(target.value)}
        onBlur={hours.reset}
      />
      <span>h</span>
      <button aria-label={`Remove ${title}`} onClick={() => list.splice(list.indexOf(task), 1)}>
        ×
      </button>
    </li>
  );
});

/** The task that was last moved with the keyboard. In another column it has a new element, which takes the focus. */
let focused: Task | undefined;

function Grip({ task, title }: { task: Task; title: string }) {
  const isDragged = useSnapshot(dragging, (drag) => drag.title === title);

  function onKeyDown(event: KeyboardEvent) {
    if (!moveByKey(task, event.key)) return;
    event.preventDefault();
    focused = task;
  }

  return (
    <button
      className="grip"
      aria-label={`Move ${title}`}
      aria-pressed={isDragged}
      autoFocus={task === focused}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        // The browser would select the text that the pointer passes.
        event.preventDefault();
        if (event.button === 0) startDrag(task);
      }}
    >
      ⋮⋮
    </button>
  );
}
