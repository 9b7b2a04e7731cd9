// The state of the three pages: a plan for one day, with the name of whoever made it.
import { extend, history, isSchemaError, meta, schema, string } from 'holdtrue';
import { plan } from '../store/plan.js';

const name = meta(string.length.range(1, 40), { message: 'Enter a name' });

export const day = schema(extend(plan, { name })).write({
  name: 'Ada',
  tasks: [
    { title: 'Answer the mail', hours: 0.5, done: true },
    { title: 'Write the report', hours: 3, done: false },
  ],
});

export const edits = history(day);

/**
 * Adds a task, and gives the reason if the writer refuses it.
 *
 * @param {(typeof day.tasks)[number]} task
 */
export function addTask(task) {
  try {
    day.tasks.push(task);
    return '';
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    return error.message;
  }
}
