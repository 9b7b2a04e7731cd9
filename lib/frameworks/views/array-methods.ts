import type { Cell } from '../../guard/graph/cell.js';
import { arrayMethods } from '../../guard/handlers/array-methods.js';
import { MEMBERS } from './changed-keys.js';
import { callGuard, viewMethod, type Method, type View } from './view.js';

const SEARCHES = ['includes', 'indexOf', 'lastIndexOf'];

/** A method that changes the array tracks nothing, so that an effect can push without running again. */
function call(view: View, name: string, args: unknown[]): unknown {
  const { admit, wrap } = view.family;
  const [first] = args;
  if (SEARCHES.includes(name)) view.track(MEMBERS);
  else args = args.map(admit);
  if (name === 'sort' && typeof first === 'function')
    args = [(a: unknown, b: unknown) => (first as Method)(wrap(a), wrap(b))];
  const result = callGuard(view, name, args);
  return name === 'splice' ? (result as unknown[]).map(wrap) : wrap(result);
}

const methods = new Map<unknown, Method>();

/** What the view of an array has in place of a method of its guard, if anything. */
export function arrayMethodFor(cell: Cell, key: string | symbol): Method | undefined {
  const native = (Array.prototype as unknown as Record<string | symbol, Method>)[key];
  // The native iterator reads through the traps.
  if (native === Array.prototype.values) return native;
  // A reactive array of Vue, assigned to the writer itself, has methods that would call the view's without end.
  if (!arrayMethods.has(key)) return cell.isOrdinary ? native : undefined;
  if (!methods.has(key)) {
    const method = viewMethod(native, (view, args) => call(view, key as string, args));
    methods.set(key, method);
  }
  return methods.get(key);
}
