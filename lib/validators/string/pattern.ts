/** One position of a pattern, with how often it repeats: a class, `\d`, `\w`, or a plain character. */
const ATOM = /(\[(?!\^)(?:[ -Z^-~]|\\[dw.-])+\]|\\[dw.-]|[\w :#@-])(?:\{(\d\d?)\})?/g;

const MAX_LENGTH = 40;

/**
 * Calling the engine for regular expressions costs more than a short match does. So a pattern that
 * is a fixed number of ASCII characters, such as `/^[A-Z]{2}-\d{4}$/`, is written out as comparisons.
 * Gives `undefined` for any other.
 */
export function patternSource({ source, flags }: RegExp, v: string): string | undefined {
  if (flags || source.replace(ATOM, '') !== '^$' || !/^\^.*\$$/.test(source)) return undefined;
  const checks: string[] = [];
  for (const [, atom, count = 1] of source.matchAll(ATOM)) {
    // The engine itself says which characters the atom stands for, as runs of ones.
    const pattern = new RegExp(atom);
    const members = Array.from(
      { length: 128 },
      (_, code) => +pattern.test(String.fromCharCode(code)),
    );
    const runs = [...members.join('').matchAll(/1+/g)];
    for (let i = 0; i < +count; i++) {
      const code = `${v}.charCodeAt(${checks.length})`;
      checks.push(`(${runs.map((run) => `${code}-${run.index}>>>0<${run[0].length}`).join('||')})`);
    }
  }
  return checks.length > MAX_LENGTH
    ? undefined
    : [`${v}.length===${checks.length}`, ...checks].join('&&');
}
