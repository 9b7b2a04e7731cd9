import { descend } from '../interpreter/halt.js';
import { isDate, isObject, isPlain } from './values.js';

/** Whether an instance has state that its keys do not show, so that only its identity tells. */
export function isOpaque(object: object): boolean {
  if (isPlain(object)) return false;
  if (!Object.keys(object).length) return true;
  for (let above = object; !isPlain(above); above = Object.getPrototypeOf(above) as object) {
    const { constructor } = Object.getPrototypeOf(above) as object;
    if (typeof constructor === 'function' && hasPrivateFields(constructor)) return true;
  }
  return false;
}

const privateClasses = new WeakMap<object, boolean>();

/** Only the source of a class tells of its private fields. */
function hasPrivateFields(Class: object): boolean {
  if (!privateClasses.has(Class)) {
    privateClasses.set(Class, /\.#[\w$]/.test(Function.prototype.toString.call(Class)));
  }
  return privateClasses.get(Class)!;
}

/** Gives deeply equal values the same number, in time linear in their size. */
export class Fingerprints {
  private readonly byIdentity = new Map<unknown, number>();
  private readonly bySpelling = new Map<string, number>();
  /** The containers that were met, so that a shared one is read once. */
  private readonly containers = new Map<unknown, number>();

  /** How many different values it has met. */
  get size(): number {
    return this.byIdentity.size + this.bySpelling.size;
  }

  of(value: unknown, remainingDepth: number): number {
    const known = this.containers.get(value);
    if (known !== undefined) return known;
    const spelling = this.spell(value, remainingDepth);
    if (spelling === undefined) return this.intern(this.byIdentity, value);
    const fingerprint = this.intern(this.bySpelling, spelling);
    this.containers.set(value, fingerprint);
    return fingerprint;
  }

  /** To be called when a container that it has met may have changed. */
  forgetContainers(): void {
    if (this.containers.size) this.containers.clear();
  }

  private intern<Key>(table: Map<Key, number>, key: Key): number {
    if (!table.has(key)) table.set(key, this.size);
    return table.get(key)!;
  }

  /** A container is spelt with the numbers of its members. */
  private spell(value: unknown, remainingDepth: number): string | undefined {
    if (typeof value !== 'object') return undefined;
    const inner = (member: unknown): number => this.of(member, descend(remainingDepth));
    if (Array.isArray(value)) return `[${Array.from(value, inner).join()}`;
    if (isDate(value)) return `@${+value}`;
    if (!isObject(value) || isOpaque(value)) return undefined;
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${inner(key)}:${inner(value[key])}`).join()}`;
  }
}

/** Whether no two values are deeply equal. */
export function allDistinct(values: readonly unknown[], remainingDepth: number): boolean {
  if (values.every((value) => typeof value !== 'object'))
    return new Set(values).size === values.length;
  const fingerprints = new Fingerprints();
  return (
    new Set(values.map((value) => fingerprints.of(value, remainingDepth))).size === values.length
  );
}
