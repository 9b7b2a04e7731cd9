import type { ListenerWarning } from '../../types/events.js';
import { isCount } from '../engine/bounds/rules.js';
import { render } from '../issues/render.js';
import { expectArgument } from './argument.js';

/** Warns, once for each name or pattern, when listeners pile up. */
export class ListenerLimit {
  private readonly warned = new Set<string>();
  private limit = 0;

  constructor(
    limit = 10,
    private readonly warn: (warning: ListenerWarning) => unknown = (warning) =>
      console.warn(warning),
  ) {
    expectArgument(typeof warn === 'function', 'onWarning', warn);
    this.set(limit);
  }

  get(): number {
    return this.limit;
  }

  set(limit: number): void {
    expectArgument(isCount(limit), 'maxListeners', limit);
    this.limit = limit;
  }

  watch(event: string, count: number): void {
    const { limit, warned, warn } = this;
    if (!limit || count <= limit || warned.has(event)) return;
    warned.add(event);
    const message = `Possible leak: ${count} listeners for ${render(event)}, and maxListeners is ${limit}`;
    const facts = { name: 'MaxListenersExceededWarning', code: 'E_MAX_LISTENERS' } as const;
    warn(Object.assign(new Error(message), facts, { event, count }));
  }
}
