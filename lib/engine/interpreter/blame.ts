import type { Fault } from '../../issues/fault.js';
import type { Fields } from '../data/values.js';
import type { Run } from './run.js';

/** Points the fault of a rule that one write broke at the key that was written. */
export function blameWrite(fault: Fault | undefined, value: unknown, run: Run): void {
  const { focus, single } = run.mode;
  if (!fault || !single) return;
  const seen = new Set();
  for (let touch; (touch = focus?.get(value)) && !seen.has(value);) {
    seen.add(value);
    const [key, isNew] = [...touch.keys].sort((a, b) => +b[1] - +a[1])[0] ?? [];
    if (value instanceof Set || (typeof key !== 'string' && typeof key !== 'number')) return;
    fault.path.push(key);
    fault.form = 'brokenRule';
    if (isNew) return;
    value = value instanceof Map ? value.get(key) : (value as Fields)[key];
  }
}
