import type { FormOptions } from '../../types/form.js';
import type { Path } from '../../types/issue.js';
import { demand, demandOptions } from '../issues/error.js';
import { withHint } from '../issues/stack.js';
import type { Fault } from '../issues/fault.js';
import { renderPath } from '../issues/render.js';

export interface Limits {
  maxFields: number;
  maxDepth: number;
}

export function limitsOf(options: FormOptions): Limits {
  try {
    demandOptions(options, 'maxFields', 'maxDepth');
  } catch (error) {
    const hint = 'Give options such as locale and strip to a schema: fromForm(schema(v, options)).';
    throw withHint(error as Error, hint);
  }
  const { maxFields = 1000, maxDepth = 32 } = options;
  demand(Number.isInteger(maxFields) && maxFields >= 1, 'maxFields', maxFields);
  demand(Number.isInteger(maxDepth) && maxDepth >= 1, 'maxDepth', maxDepth);
  return { maxFields, maxDepth };
}

/** Ends the reading of a form that is past a limit. The path of its fault starts at the form. */
export class Refusal extends Error {
  constructor(readonly fault: Fault) {
    super(fault.code);
  }
}

export function tooManyFields({ maxFields }: Limits): Refusal {
  const expected = `a form of at most ${maxFields} fields`;
  return new Refusal({
    code: 'SIZE_TOO_LARGE',
    path: [],
    expected,
    bound: { name: 'maxSize', limit: maxFields },
    english: `Expected ${expected}`,
  });
}

export function tooDeep(path: Path, { maxDepth }: Limits): Refusal {
  return new Refusal({ code: 'TOO_DEEP', path, expected: `depth <= ${maxDepth}` });
}

export function indexTooLarge(path: Path, { maxFields }: Limits): Refusal {
  const expected = `a list with indices below ${maxFields}`;
  const subject = path.length ? `property "${renderPath(path)}" to be ` : '';
  return new Refusal({
    code: 'ARRAY_TOO_LONG',
    path,
    expected,
    bound: { name: 'maxLength', limit: maxFields },
    english: `Expected ${subject}${expected}`,
  });
}
