// The parameters of RFC 3492, section 5.
const BASE = 36;
const T_MIN = 1;
const T_MAX = 26;
const SKEW = 38;
const DAMP = 700;
const INITIAL_BIAS = 72;
const INITIAL_POINT = 0x80;

const DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789';
const LAST_POINT = 0x10ffff;

function nextBias(delta: number, length: number, first: boolean): number {
  let rest = Math.floor(delta / (first ? DAMP : 2));
  rest += Math.floor(rest / length);
  let bias = 0;
  for (; rest > ((BASE - T_MIN) * T_MAX) / 2; bias += BASE) {
    rest = Math.floor(rest / (BASE - T_MIN));
  }
  return bias + Math.floor(((BASE - T_MIN + 1) * rest) / (rest + SKEW));
}

/** The text that lowercase Punycode stands for, if any. Browsers have no decoder to call. */
export function decodePunycode(code: string): string | undefined {
  const hyphen = code.lastIndexOf('-');
  const output = [...code.slice(0, Math.max(hyphen, 0))];
  let point = INITIAL_POINT;
  let bias = INITIAL_BIAS;
  let position = 0;

  for (let next = hyphen + 1, first = true; next < code.length; first = false) {
    let delta = 0;
    for (let weight = 1, k = BASE; ; k += BASE) {
      const digit = next < code.length ? DIGITS.indexOf(code[next++]) : -1;
      if (digit < 0) return undefined;
      delta += digit * weight;
      const threshold = Math.min(Math.max(k - bias, T_MIN), T_MAX);
      if (digit < threshold) break;
      weight *= BASE - threshold;
    }
    const length = output.length + 1;
    bias = nextBias(delta, length, first);
    point += Math.floor((position + delta) / length);
    position = (position + delta) % length;
    if (point > LAST_POINT) return undefined;
    output.splice(position++, 0, String.fromCodePoint(point));
  }
  return output.join('');
}
