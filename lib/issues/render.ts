import type { Path } from '../../types/issue.js';

const LIMIT = 200;

/** Stands in a message for a value that must not be shown. */
export const MASK = '[redacted]';

/** Whether the value at a path must not be shown. */
export interface Hides {
  (path: Path, value: unknown): boolean;
  /** Whether a container at a path may hold such a value, at any depth. */
  within?: (path: Path, value: unknown) => boolean;
  /** Masks the keys of a path that are secret themselves. */
  conceal?: ((path: Path) => Path) | undefined;
}

/** Cuts text to the length that a message keeps. */
export function clip(text: string): string {
  return text.length > LIMIT ? `${text.slice(0, LIMIT)}…` : text;
}

/** Prints a value like JSON. It never throws, and stops reading once it has enough text. */
export function render(root: unknown, hides?: Hides, rootPath: Path = []): string {
  const ancestors: unknown[] = [];
  let text = '';

  function print(value: unknown, path: Path): void {
    if (hides?.(path, value)) text += MASK;
    else if (typeof value === 'string') text += JSON.stringify(value.slice(0, LIMIT));
    else if (typeof value === 'function') text += 'function';
    else if (typeof value === 'bigint') text += `${value}n`;
    else if (!value || typeof value !== 'object' || value instanceof RegExp) text += String(value);
    else if (value instanceof Date)
      text += +value === +value ? JSON.stringify(value) : String(value);
    else if (ancestors.includes(value)) text += '[circular]';
    else printContents(value as Record<string, unknown>, path);
  }

  function printContents(value: Record<string, unknown>, path: Path): void {
    const list = Array.isArray(value);
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    if (!list && tag !== 'Object') {
      text += tag;
      return;
    }
    let separator = '';
    text += list ? '[' : '{';
    ancestors.push(value);
    for (const key of list ? value.keys() : Object.keys(value)) {
      if (text.length > LIMIT) break;
      text += list ? separator : `${separator}${JSON.stringify(clip(key as string))}:`;
      separator = ',';
      print(value[key], [...path, key]);
    }
    ancestors.pop();
    text += list ? ']' : '}';
  }

  try {
    print(root, rootPath);
  } catch {
    text += '[unreadable]';
  }
  return clip(text);
}

/** Prints a path as `rows[0].id`. */
export function renderPath(path: Readonly<Path>): string {
  let text = '';
  path.forEach((key, i) => (text += typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key));
  return clip(text);
}
