import { useField, useSnapshot } from 'holdtrue/react';
import { memo } from 'react';
import { day } from '../page/day.js';

export function TaskList() {
  // This reads only the titles, so a tick renders one row and not the list.
  const { tasks } = useSnapshot(day);
  if (!tasks.length) return <p>Nothing is planned.</p>;
  return (
    <ul>
      {tasks.map(({ title }, index) => (
        <TaskRow key={title} index={index} />
      ))}
    </ul>
  );
}

const TaskRow = memo(function TaskRow({ index }: { index: number }) {
  const task = day.tasks[index];
  const { title, done } = useSnapshot(task);
  const hours = useField(task, 'hours', { parse: Number });
  return (
    <li>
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
      <button aria-label={`Remove ${title}`} onClick={() => day.tasks.splice(index, 1)}>
        ×
      </button>
    </li>
  );
});
