import type { Fault } from './fault.js';
import type { Hides } from './render.js';
import type { Settings } from './settings.js';

const memberAt = (holder: unknown, key: string | number): unknown =>
  holder instanceof Map ? holder.get(key) : (holder as Record<string, unknown> | undefined)?.[key];

/** The facts of a fault for a program, under the option `details`. */
export function detailsOf(
  fault: Fault,
  { redact, detach }: Settings,
  hides: Hides | undefined,
): Record<string, unknown> {
  const { path, label, bound, allowed, below = 0 } = fault;
  const value = path.slice(path.length - below).reduce(memberAt, fault.value);
  const isHidden = hides?.(path, value);
  const details: Record<string, unknown> = {};
  if (value !== undefined && !redact && !isHidden && !hides?.within?.(path, value))
    details.value = detach ? detach(value) : value;
  if (label !== undefined) details.label = label;
  // The values that a secret may have give it away.
  if (allowed && !isHidden) details.allowed = allowed;
  if (!bound) return details;
  const { name, limit, format } = bound as typeof bound & { format?: string };
  details[name === 'regexp' ? 'pattern' : name.replace(/Length$|Size$/, '')] =
    limit instanceof RegExp ? limit.source : limit instanceof Date ? new Date(limit) : limit;
  if (format) details.format = format;
  return details;
}
