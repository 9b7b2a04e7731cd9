import type { Fault } from '../../issues/fault.js';
import type { Fields } from '../data/values.js';
import type { Touch } from './focus.js';
import type { Run } from './run.js';

/** The key that was written, or else the first that leads to it. */
function keyToBlame({ keys }: Touch): unknown {
  for (const [key, isNew] of keys) if (isNew) return key;
  return keys.keys().next().value;
}

/** Points the fault of a rule that one write broke at the key that was written. */
export function blameWrite(fault: Fault | undefined, value: unknown, run: Run): void {
  const { focus, single } = run.mode;
  if (!fault || !single) return;
  const seen = new Set();
  while (!seen.has(value)) {
    seen.add(value);
    const touch = focus?.get(value);
    if (!touch || value instanceof Set) return;
    const key = keyToBlame(touch);
    if (typeof key !== 'string' && typeof key !== 'number') return;
    fault.path.push(key);
    fault.below = (fault.below ?? 0) + 1;
    fault.form = 'brokenRule';
    if (touch.keys.get(key)) return;
    value = value instanceof Map ? value.get(key) : (value as Fields)[key];
  }
}
