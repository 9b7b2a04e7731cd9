import { facades } from '../../engine/data/guarded.js';
import type { Cell } from '../../guard/graph/cell.js';
import { views } from '../../guard/identify.js';
import { isSchemaError } from '../../issues/error.js';
import { atCaller, own } from '../../issues/stack.js';
import { DEEP } from './changed-keys.js';
import type { TreeViews } from './tree-views.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** What is behind a view: an object that acts as a guard does, and tells a framework what is read. */
export abstract class View {
  /** The object that users hold. */
  abstract readonly face: object;
  readonly guard: object;

  constructor(
    readonly cell: Cell,
    readonly family: TreeViews,
  ) {
    this.guard = cell.open();
  }

  track(key: unknown): void {
    this.family.notifier.track(this.cell, key);
  }

  trackAll(): void {
    this.track(DEEP);
  }

  /** Has the whole library take an object for the guard, so that it is never stored in the data. */
  register<Face extends object>(face: Face): Face {
    facades.set(face, this.cell);
    views.set(face, this);
    return face;
  }

  /** Gives the face, as it is handed out. */
  open(): object {
    return this.face;
  }
}

export const viewBehind = (face: unknown): View | undefined =>
  views.get(face as object) as View | undefined;

/** The guard has made its caller the top of the stack, and that is the view. This puts the user there. */
export function atUser(thrown: unknown, callee: (...args: never[]) => unknown): unknown {
  return isSchemaError(thrown) ? atCaller(own(thrown), callee) : thrown;
}

/** A method of a view, which is `native` for anything else. */
export function viewMethod<V extends View>(
  native: Method,
  body: (view: V, args: unknown[]) => unknown,
): Method {
  return function method(...args) {
    const view = viewBehind(this) as V | undefined;
    try {
      return view ? body(view, args) : native.apply(this, args);
    } catch (thrown) {
      throw atUser(thrown, method);
    }
  };
}

/** Calls a method of the guard. */
export const callGuard = ({ guard }: View, name: string, args: unknown[]): unknown =>
  (guard as Record<string, Method>)[name](...args);
