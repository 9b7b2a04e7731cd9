// The state of the board: the plan for today, and two more columns.
import { array, extend, history, schema, transaction, type Infer } from 'holdtrue';
import { dayPlan, INITIAL, refusalOf } from '../page/day-plan.js';
import { task } from '../store/plan.js';

const tasks = array(task).unique('title');

export const board = schema(extend(dayPlan, { tomorrow: tasks, someday: tasks })).create({
  ...INITIAL,
  tomorrow: [],
  someday: [],
});

export const edits = history(board, { limit: 100 });

export const COLUMNS = ['tasks', 'tomorrow', 'someday'] as const;

export type ColumnKey = (typeof COLUMNS)[number];
export type Task = Infer<typeof task>;

/** Where a task is. Another tab may have removed it. */
export function placeOf(task: Task) {
  const column = COLUMNS.find((key) => board[key].includes(task));
  return column && { column, index: board[column].indexOf(task) };
}

/** Moves a task. If the column refuses it, it stays where it is. */
export function move(task: Task, column: ColumnKey, index: number) {
  const from = placeOf(task);
  if (!from || (from.column === column && from.index === index)) return;
  refusalOf(() =>
    transaction(board, () => {
      board[from.column].splice(from.index, 1);
      board[column].splice(index, 0, task);
    }),
  );
}
