/** What LIVR's text and number rules work on. */
export type Simple = string | number | boolean;

/** Nearly every rule lets these pass; `required` is there to refuse them. */
export const isBlank = (value: unknown): value is undefined | null | '' =>
  value === undefined || value === null || value === '';

export const isSimple = (value: unknown): value is Simple =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The finite number that a value is or spells, else `NaN`. `Number` alone would read `' '` as 0. */
export function toNumber(value: unknown): number {
  const number = typeof value === 'string' && NUMERAL.test(value) ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : NaN;
}
