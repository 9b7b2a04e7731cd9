const store = ((globalThis as Record<symbol, unknown>)[Symbol.for('holdtrue.shared.2')] ??=
  {}) as Record<string, unknown>;

/**
 * State that every copy of the package in a process has in common, so that what `import` made is
 * known to `require`. The number in the key changes with the layout of any such state.
 */
export function shared<T>(name: string, initial: T): T {
  return (store[name] ??= initial) as T;
}
