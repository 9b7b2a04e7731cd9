import { integer } from '../validators/number.js';
import { quantity, type Quantity } from './quantity.js';

/**
 * A size, stored as a whole number of bytes. `parse` takes a number, or text such as `5MB` (5,000,000)
 * and `512KiB` (524,288). `5M`, `5mb` and `5Mb` are refused, since programs disagree on what they mean.
 *
 * @example
 * const upload = withDefault(byteSize.max('1GiB'), '5MB');
 */
export const byteSize: Quantity = /* @__PURE__ */ quantity({
  name: 'byteSize',
  units: {
    B: 1,
    kB: 1e3,
    KB: 1e3,
    MB: 1e6,
    GB: 1e9,
    TB: 1e12,
    PB: 1e15,
    KiB: 1024,
    MiB: 1_048_576,
    GiB: 1_073_741_824,
    TiB: 1_099_511_627_776,
    PiB: 1_125_899_906_842_624,
  },
  stored: integer,
  maxParts: 1,
  round: (bytes) => Math.round(bytes),
});
