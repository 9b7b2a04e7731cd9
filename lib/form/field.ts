import type { Path } from '../../types/issue.js';
import { isBlank, isPlaceholder } from './blank.js';
import { isIndex } from './name.js';

const NO_MEMBERS = new Map<string, Field>();

/** What a form sent under one name, and under the names that go on from it. */
export class Field {
  /** In their order, the blank ones too. */
  readonly values: unknown[] = [];
  /** Most fields have none, and share an empty Map. */
  members: ReadonlyMap<string, Field> = NO_MEMBERS;
  /** It was sent as a list, if only of one value. */
  isList = false;
  /** Something at or below it is not blank. */
  isFilled = false;
  /** Something at or below it is neither blank nor a placeholder. */
  private isTouched = false;
  /** The `FileList` that its values came in. */
  fileList?: object;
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

  get hasOnlyPlaceholders(): boolean {
    return this.isFilled && !this.isTouched;
  }

  get hasFilledMembers(): boolean {
    if (!this.members.size) return false;
    for (const member of this.members.values()) if (member.isFilled) return true;
    return false;
  }

  member(key: string): Field {
    const known = this.members.get(key);
    if (known) return known;
    if (this.members === NO_MEMBERS) this.members = new Map();
    const member = new Field(this, key);
    (this.members as Map<string, Field>).set(key, member);
    return member;
  }

  add(value: unknown): void {
    this.values.push(value);
    if (isBlank(value)) return;
    this.markFilled();
    if (!isPlaceholder(value)) this.markTouched();
  }

  markFilled(): void {
    if (this.isFilled) return;
    this.isFilled = true;
    this.parent?.markFilled();
  }

  private markTouched(): void {
    if (this.isTouched) return;
    this.isTouched = true;
    this.parent?.markTouched();
  }

  /** One of its values, as a field of its own. */
  item(index: number): Field {
    const item = new Field(this, String(index));
    item.add(this.values[index]);
    return item;
  }
}
