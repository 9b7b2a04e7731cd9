// What the cases share in the page.
import { configure } from 'holdtrue';
import { cellOf } from '../../../lib/guard/graph/tree.ts';
import { createBoard } from '../../frameworks/board.js';

configure({ compile: false });

export { assert } from 'chai';

export const main = document.querySelector('main');

/** Declares a case. components.js finds its name in the source, so it starts a line. */
export function test(name, run) {
  globalThis.cases = { ...globalThis.cases, [name]: run };
}

/** Waits for all microtasks, and for a task that was scheduled before. */
export const settle = () => new Promise((resolve) => setTimeout(resolve));

export const find = (selector) => main.querySelector(selector);

export const textsOf = (selector) =>
  Array.from(main.querySelectorAll(selector), ({ textContent }) => textContent);

/** Enters a value as a user does. React ignores one that is simply assigned. */
export function enter(selector, value, event = 'input') {
  const element = find(selector);
  Reflect.set(Object.getPrototypeOf(element), 'value', value, element);
  element.dispatchEvent(new Event(event, { bubbles: true }));
  return settle();
}

export function click(selector) {
  find(selector).click();
  return settle();
}

export function createLongBoard() {
  const writer = createBoard();
  writer.rows = Array.from({ length: 1000 }, (_, id) => ({ id, name: `row ${id}` }));
  return writer;
}

/** Whether a change still reaches a listener. */
export const isWatched = (writer) => cellOf(writer).tree.observers.some((each) => each.committed);
