import { number } from '../validators/number.js';
import { quantity, type Quantity } from './quantity.js';

/**
 * A length of time, stored as milliseconds. `parse` takes a number, or text such as `30s`, `1.5h` and
 * `1h30m`. Months and years have no fixed length, so they are no units.
 *
 * @example
 * const timeout = withDefault(duration.max('5m'), '30s');
 */
export const duration: Quantity = /* @__PURE__ */ quantity({
  name: 'duration',
  units: { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 },
  stored: number,
  maxParts: 6,
});
