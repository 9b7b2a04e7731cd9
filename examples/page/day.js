// The state of the Vue page and of the Svelte page.
import { history } from 'holdtrue';
import { dayPlan, INITIAL, refusalOf } from './day-plan.js';

export const day = dayPlan.create(INITIAL);

export const edits = history(day);

export const addTask = (task) => refusalOf(() => day.tasks.push(task));
