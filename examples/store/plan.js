// The state of the store: tasks that must fit into one working day.
import {
  array,
  boolean,
  coerce,
  meta,
  number,
  object,
  refine,
  schema,
  string,
  trimmed,
  withDefault,
} from 'holdtrue';

export const HOURS_PER_DAY = 8;

export const totalHours = (tasks) => tasks.reduce((sum, { hours }) => sum + hours, 0);

export const task = schema(
  object({
    title: meta(trimmed(string.length.range(1, 40)), { message: 'Enter 1 to 40 characters' }),
    hours: meta(coerce(number.above(0).multipleOf(0.5)), { message: 'Use 0.5, 1, 1.5 …' }),
    done: withDefault(boolean, false),
  }),
);

const distinctTasks = meta(array(task).unique('title'), {
  message: 'That task is already planned',
});

export const plan = schema({
  tasks: refine(distinctTasks, (tasks) => totalHours(tasks) <= HOURS_PER_DAY, {
    message: `A day has only ${HOURS_PER_DAY} hours`,
  }),
});
