import { opt, schema, string } from 'holdtrue';
import { board, COLUMNS, edits, move, placeOf, type ColumnKey, type Task } from './board.js';

/** The title of the task that is being dragged. It has its own writer, so it is neither saved nor undone. */
export const dragging = schema({ title: opt(string) }).create({});

/** The task follows the pointer through the board, and all those moves are one undo step. Escape cancels. */
export function startDrag(task: Task) {
  const group = edits.group();
  const listening = new AbortController();
  const { signal } = listening;

  function finish(close: () => void) {
    listening.abort();
    delete dragging.title;
    close();
  }

  dragging.title = task.title;
  addEventListener('pointermove', (event) => follow(task, event), { signal });
  addEventListener('pointerup', () => finish(group.end), { signal });
  addEventListener('pointercancel', () => finish(group.cancel), { signal });
  addEventListener('keydown', ({ key }) => key === 'Escape' && finish(group.cancel), { signal });
}

function follow(task: Task, { clientX, clientY }: PointerEvent) {
  const section = document.elementFromPoint(clientX, clientY)?.closest('section');
  if (!section) return;
  const others = [...section.querySelectorAll('li:not(:has([aria-pressed=true]))')];
  const above = others.filter((row) => {
    const { top, height } = row.getBoundingClientRect();
    return top + height / 2 < clientY;
  });
  move(task, section.dataset.column as ColumnKey, above.length);
}

const ARROWS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Moves a task by one place, and tells whether the key was an arrow. */
export function moveByKey(task: Task, key: string) {
  const from = placeOf(task);
  if (!from || !ARROWS[key]) return false;
  const [right, down] = ARROWS[key];
  const column = COLUMNS[COLUMNS.indexOf(from.column) + right] ?? from.column;
  const last = board[column].length - (column === from.column ? 1 : 0);
  move(task, column, Math.max(0, Math.min(from.index + down, last)));
  return true;
}
