import type { Path } from '../../types/issue.js';
import { render } from '../issues/render.js';
import { expectThat } from './malformed.js';
import type { Siblings } from './nodes/siblings.js';
import type { Step } from './nodes/step.js';
import type { Translator } from './translator.js';
import { toNumber } from './values.js';

/** Makes the step for one use of a rule. */
export type Rule = (use: Use) => Step;

/** Where in the rules the translation is. */
export interface Place {
  path: Path;
  /** The field that the rules are for, and the object that it is in. An item of a list has neither. */
  field?: { name: string; siblings: Siblings } | undefined;
  /** The aliases that led here. */
  aliases: readonly Rule[];
}

/** One use of a rule, such as `{ min_length: 3 }`. Its methods read the arguments, or throw. */
export class Use {
  constructor(
    readonly rule: string,
    readonly args: readonly unknown[],
    readonly place: Place,
    readonly translator: Translator,
  ) {}

  /** What messages call it, such as `min_length(3)`. */
  get name(): string {
    return this.args.length
      ? `${this.rule}(${render(this.args).slice(1).replace(/]$/, '')})`
      : this.rule;
  }

  /** The place of something within the arguments. */
  within(...keys: Path): Place {
    return { ...this.place, path: [...this.place.path, this.rule, ...keys] };
  }

  expect(condition: unknown, expected: string): asserts condition {
    expectThat(condition, this.place.path, `${expected} for ${this.rule}`, this.args);
  }

  none(): void {
    this.expect(!this.args.length, 'no arguments');
  }

  /** The one argument. */
  only<T>(is: (value: unknown) => value is T, expected: string): T {
    const [value] = this.args;
    this.expect(this.args.length === 1 && is(value), expected);
    return value;
  }

  /** The arguments as a list, which older rules wrap in a second pair of brackets. */
  list(): readonly unknown[] {
    const [first] = this.args;
    return this.args.length === 1 && Array.isArray(first) ? first : this.args;
  }

  /** One bound, or a lower and an upper one. */
  bounds(count: 1 | 2, kind: 'number' | 'length'): number[] {
    const limits = Array.from(this.args, toNumber);
    const fits = (limit: number): boolean =>
      kind === 'length' ? Number.isInteger(limit) && limit >= 0 : !Number.isNaN(limit);
    this.expect(
      limits.length === count && limits.every(fits) && limits[0] <= limits[count - 1],
      count === 1 ? `one ${kind}` : `two ${kind}s in ascending order`,
    );
    return limits;
  }
}
