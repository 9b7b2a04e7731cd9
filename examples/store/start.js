// Plans a day, and prints the state after each step: node examples/store/start.js
import { isSchemaError } from 'holdtrue';
import { plan } from './plan.js';
import { createStore } from './store.js';

const store = createStore(plan, { tasks: [{ title: 'Write', hours: 5 }] });

function step(name, act) {
  try {
    act();
    const tasks = store.getSnapshot().state.tasks.map(({ title, hours }) => `${title} ${hours} h`);
    console.log(name.padEnd(16), tasks.join(', '));
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    console.log(name.padEnd(16), `refused: ${error.message}`);
  }
}

const add = (title, hours) =>
  store.update(({ tasks }) => tasks.push({ title, hours, done: false }));

// The day is too long between the two writes, but only the end of an update counts.
const moveAnHour = () =>
  store.update(({ tasks: [write, review] }) => {
    review.hours += 1;
    write.hours -= 1;
  });

step('add Review 3 h', () => add('Review', 3));
step('add Deploy 1 h', () => add('Deploy', 1));
step('move an hour', moveAnHour);
step('undo', store.undo);
step('undo', store.undo);
step('redo', store.redo);
