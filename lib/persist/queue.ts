import { isThenable } from '../engine/interpreter/halt.js';

/** Work that yields what it may have to wait for. It pauses only at a promise, so with a synchronous storage it never does. */
export type Task<Result = void> = Generator<unknown, Result, unknown>;

function drive(task: Task, resume: () => IteratorResult<unknown> = () => task.next()): void {
  let step = resume();
  while (!step.done && !isThenable(step.value)) step = task.next(step.value);
  if (step.done) return;
  Promise.resolve(step.value).then(
    (value) => drive(task, () => task.next(value)),
    (error) => drive(task, () => task.throw(error)),
  );
}

/** Runs tasks one after the other, so that a slow save is never overtaken. */
export class Queue {
  private readonly tasks: Task[] = [];

  /** Starts a task at once, unless another is under way. A task handles its own errors. */
  run<Result>(task: Task<Result>): Promise<Result> {
    return new Promise((resolve) => {
      function* settle(): Task {
        resolve(yield* task);
      }
      if (this.tasks.push(settle()) === 1) drive(this.drain());
    });
  }

  private *drain(): Task {
    while (this.tasks.length) {
      yield* this.tasks[0];
      void this.tasks.shift();
    }
  }
}
