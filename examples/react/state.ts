import type { Infer, Reader } from 'holdtrue';
import { plan } from '../store/plan.js';
import { createStore } from '../store/store.js';

export type Tasks = Reader<Infer<typeof plan>>['tasks'];

export const store = createStore(plan, {
  tasks: [
    { title: 'Answer the mail', hours: 0.5, done: true },
    { title: 'Write the report', hours: 3 },
  ],
});
