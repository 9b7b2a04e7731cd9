import { store, type Tasks } from './state.js';

const mark = (index: number, done: boolean) =>
  store.update(({ tasks }) => (tasks[index].done = done));

const remove = (index: number) => store.update(({ tasks }) => tasks.splice(index, 1));

export function TaskList({ tasks }: { tasks: Tasks }) {
  if (!tasks.length) return <p>Nothing is planned.</p>;
  return (
    <ul>
      {tasks.map(({ title, hours, done }, index) => (
        <li key={title}>
          <label>
            <input type="checkbox" checked={done} onChange={() => mark(index, !done)} />
            {title}
          </label>
          <span>{hours} h</span>
          <button aria-label={`Remove ${title}`} onClick={() => remove(index)}>
            ×
          </button>
        </li>
      ))}
    </ul>
  );
}
