import { isRegExp } from 'node:util/types';
import type { Path } from '../../../types/issue.js';
import { isMap, isSet, type Fields } from '../../engine/data/values.js';
import { render, renderPath } from '../../issues/render.js';
import { didYouMean, isRepositoryError, repositoryError } from '../errors.js';
import { fieldOf, type Field } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { hasSymbolKey, isPlainObject, storable } from '../model/values.js';
import { allOf, negate, type Condition } from './condition.js';
import { portablePattern } from './pattern.js';

const OPERATORS = '$eq $ne $in $nin $exists $not $gt $gte $lt $lte $all $regex $options'.split(' ');

const MAX_DEPTH = 100;

const hasOperators = (value: unknown): value is Fields =>
  isPlainObject(value) && Object.keys(value).some((key) => key.startsWith('$'));

/** A message shows no operand, since that may be a secret. */
function refuse(problem: string, path: Path, hint?: string): never {
  const where = path.length > 0 ? ` at "${renderPath(path)}"` : '';
  throw repositoryError('E_ARGUMENT', `Invalid filter${where}: ${problem}`, { path, hint });
}

/** A symbol, as other libraries have for operators, must not pass for no condition. */
function entriesOf(conditions: Fields, path: Path): [string, unknown][] {
  if (path.length > MAX_DEPTH) refuse('it is nested too deeply', path);
  if (hasSymbolKey(conditions)) refuse('it has a symbol as a key', path);
  return Object.entries(conditions);
}

/** `path` leads to the object that has the two operators. */
function patternOf({ $regex, $options }: Fields, path: Path): string {
  const at = [...path, '$regex'];
  const isOwn = isRegExp($regex);
  if (!isOwn && typeof $regex !== 'string') refuse('expected a string or a RegExp', at);
  if ($options !== undefined && (typeof $options !== 'string' || /[^imsu]/.test($options))) {
    refuse('expected some of the letters i, m, s and u', [...path, '$options']);
  }
  const flags = (isOwn ? $regex.flags : '') + ($options ?? '');
  if (/[vy]/.test(flags)) refuse('the flags v and y are not supported', at);
  try {
    const used = [...'ims'].filter((flag) => flags.includes(flag));
    return portablePattern(isOwn ? $regex.source : $regex, used.join(''));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const hint = 'To search for text as it is, use containing(text).';
    refuse(`the pattern cannot be used: ${error.message}`, at, hint);
  }
}

/** Reads the conditions on one field. */
class FieldFilter {
  constructor(
    private readonly model: Model,
    private readonly field: Field,
  ) {}

  equals(value: unknown, path: Path): Condition {
    return this.among([this.operand(value, path)]);
  }

  operators(operators: Fields, path: Path): Condition {
    const entries = entriesOf(operators, path).filter(
      ([operator]) => operator !== '$options' || !('$regex' in operators),
    );
    return allOf(
      entries.map(([operator, value]) =>
        operator === '$regex'
          ? { kind: 'matches', field: this.field, pattern: patternOf(operators, path) }
          : this.operator(operator, value, [...path, operator]),
      ),
    );
  }

  private operator(operator: string, value: unknown, path: Path): Condition {
    const { field } = this;
    switch (operator) {
      case '$eq':
        return this.equals(value, path);
      case '$ne':
        return negate(this.equals(value, path));
      case '$in':
        return this.among(this.operands(value, path));
      case '$nin':
        return negate(this.among(this.operands(value, path)));
      case '$all': {
        const each = this.operands(value, path).map((item) => this.among([item]));
        return each.length > 0 ? allOf(each) : this.among([]);
      }
      case '$exists':
        if (typeof value !== 'boolean') refuse('expected true or false', path);
        return value ? { kind: 'exists', field } : negate({ kind: 'exists', field });
      case '$not':
        if (!hasOperators(value)) refuse('expected an object of operators', path);
        return negate(this.operators(value, path));
      case '$gt':
      case '$gte':
      case '$lt':
      case '$lte': {
        const bound = this.operand(value, path);
        if (Array.isArray(bound) || isPlainObject(bound)) {
          refuse('objects and arrays have no order', path);
        }
        if (bound === null) return this.among(operator.endsWith('e') ? [null] : []);
        return { kind: 'compares', field, operator, bound };
      }
      case '$options':
        return refuse('it needs $regex beside it', path);
      default:
        refuse(`unknown operator ${render(operator)}${didYouMean(operator, OPERATORS)}`, path);
    }
  }

  private among(values: unknown[]): Condition {
    return { kind: 'among', field: this.field, values };
  }

  private operand(value: unknown, path: Path): unknown {
    if (value === undefined)
      refuse('it is undefined. For an absent key, use null or $exists', path);
    if (isSet(value) || isMap(value)) refuse('a Set or a Map cannot be compared as a whole', path);
    try {
      return storable(value, this.model.values);
    } catch (error) {
      if (!isRepositoryError(error)) throw error;
      const hint = isRegExp(value) ? 'For a pattern, write { $regex: pattern }.' : undefined;
      refuse(`no record holds such a value. ${error.message}`, path, hint);
    }
  }

  private operands(value: unknown, path: Path): unknown[] {
    if (!Array.isArray(value)) refuse('expected an array', path);
    return Array.from(value, (item, index) => this.operand(item, [...path, index]));
  }
}

/** The condition for a filter in MongoDB's notation. */
export function checkFilter(model: Model, root: unknown): Condition {
  function readList(filters: unknown, path: Path): Condition[] {
    if (!Array.isArray(filters) || filters.length === 0) {
      refuse('expected an array of one or more filters', path);
    }
    return Array.from(filters, (filter, index) => read(filter, [...path, index]));
  }

  function readEntry(key: string, value: unknown, path: Path): Condition {
    if (key === '$and') return allOf(readList(value, path));
    if (key === '$or') return { kind: 'or', conditions: readList(value, path) };
    if (key === '$not') return negate(read(value, path));
    if (key.startsWith('$') && !model.declares(key.split('.')[0])) {
      refuse(`unknown operator ${render(key)}`, path);
    }
    const field = new FieldFilter(model, fieldOf(model, key, 'E_ARGUMENT', path));
    return hasOperators(value) ? field.operators(value, path) : field.equals(value, path);
  }

  function read(filter: unknown, path: Path): Condition {
    if (!isPlainObject(filter)) refuse('expected an object', path);
    const entries = entriesOf(filter, path);
    return allOf(entries.map(([key, value]) => readEntry(key, value, [...path, key])));
  }

  return read(root, []);
}
