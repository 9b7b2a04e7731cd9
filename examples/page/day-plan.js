// What the three pages share: a plan for one day, with the name of whoever made it.
import { extend, isSchemaError, meta, schema, string } from 'holdtrue';
import { plan } from '../store/plan.js';

const name = meta(string.length.range(1, 40), { message: 'Enter a name' });

export const dayPlan = schema(extend(plan, { name }));

export const INITIAL = {
  name: 'Ada',
  tasks: [
    { title: 'Answer the mail', hours: 0.5, done: true },
    { title: 'Write the report', hours: 3 },
  ],
};

/**
 * Makes a change, and gives the reason if the writer refuses it.
 *
 * @param {() => unknown} change
 */
export function refusalOf(change) {
  try {
    change();
    return '';
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    return error.message;
  }
}
