import type { Path } from '../../types/issue.js';
import { tagOf } from '../engine/data/values.js';
import { isIndex } from './name.js';

/** A browser sends a file input that is left empty as a file without a name or content. */
function isEmptyFile(value: unknown): boolean {
  if (typeof value !== 'object' || !/^\[object (File|Blob)\]$/.test(tagOf(value))) return false;
  const { name, size } = value as { name?: string; size: number };
  return size === 0 && !name;
}

export const isBlank = (value: unknown): boolean =>
  value === '' || value === undefined || isEmptyFile(value);

/** What a form sent under one name, and under the names that go on from it. */
export class Field {
  /** In their order, the blank ones too. */
  readonly values: unknown[] = [];
  readonly members = new Map<string, Field>();
  /** It was sent as a list, if only of one value. */
  isList = false;
  /** Something at or below it is not blank. */
  isFilled = false;
  readonly depth: number;

  constructor(
    readonly parent?: Field,
    private readonly key = '',
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get path(): Path {
    if (!this.parent) return [];
    const isNumber = isIndex(this.key) && Number.isSafeInteger(+this.key);
    return [...this.parent.path, isNumber ? +this.key : this.key];
  }

  get hasFilledMembers(): boolean {
    for (const member of this.members.values()) if (member.isFilled) return true;
    return false;
  }

  member(key: string): Field {
    if (!this.members.has(key)) this.members.set(key, new Field(this, key));
    return this.members.get(key)!;
  }

  add(value: unknown): void {
    this.values.push(value);
    if (!isBlank(value)) this.markFilled();
  }

  markFilled(): void {
    if (this.isFilled) return;
    this.isFilled = true;
    this.parent?.markFilled();
  }

  /** One of its values, as a field of its own. */
  item(index: number): Field {
    const item = new Field(this, String(index));
    item.add(this.values[index]);
    return item;
  }
}
