import { isDate, tagOf } from '../engine/data/values.js';

/**
 * A browser sends a file input that is left empty as a file without a name or content. On its way to
 * a React server action it gets a name, as any Blob does that is appended to a FormData.
 */
function isEmptyFile(value: unknown): boolean {
  if (typeof value !== 'object' || !/^\[object (File|Blob)\]$/.test(tagOf(value))) return false;
  const { name, size, type } = value as { name?: string; size: number; type: string };
  const isRenamed = type === 'application/octet-stream' && /^(blob|undefined)$/.test(name!);
  return size === 0 && (!name || isRenamed);
}

export const isBlank = (value: unknown): boolean =>
  value === '' || value === undefined || isEmptyFile(value);

/**
 * What a form library holds for a control that was not touched: radio buttons, checkboxes, a number
 * or a date. It is blank unless the validator takes it.
 */
export const isPlaceholder = (value: unknown): boolean =>
  value === null ||
  value === false ||
  Number.isNaN(value) ||
  (typeof value === 'object' && isDate(value) && Number.isNaN(+value));
