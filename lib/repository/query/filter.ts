import type { Path } from '../../../types/issue.js';
import { isDate, isMap, isObject, isPlain, isSet, type Fields } from '../../engine/data/values.js';
import { flatten } from '../../engine/node.js';
import { unwrap } from '../../index.js';
import { render, renderPath } from '../../issues/render.js';
import { didYouMean, isRepositoryError, repositoryError } from '../errors.js';
import { fieldOf } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { encode, hasSymbolKey } from '../storage/encoding.js';
import { Comparisons, type Inequality } from './comparisons.js';
import type { Parameters } from './parameters.js';

const INEQUALITIES = new Map<string, Inequality>([
  ['$gt', '>'],
  ['$gte', '>='],
  ['$lt', '<'],
  ['$lte', '<='],
]);

const OPERATORS = ['$eq', '$ne', '$in', '$nin', '$exists', '$not', ...INEQUALITIES.keys()];

const MAX_DEPTH = 100;

const isPlainObject = (value: unknown): value is Fields => isObject(value) && isPlain(value);

const hasOperators = (value: unknown): value is Fields =>
  isPlainObject(value) && Object.keys(value).some((key) => key.startsWith('$'));

/** A condition on a NULL column is neither true nor false, and `not` would keep it so. */
const negate = (condition: string): string => `((${condition}) is not true)`;

const allOf = (conditions: string[]): string =>
  conditions.length > 0 ? `(${conditions.join(' and ')})` : 'true';

/** A message shows no operand, since that may be a secret. */
function refuse(problem: string, path: Path): never {
  const where = path.length > 0 ? ` at "${renderPath(path)}"` : '';
  throw repositoryError('E_ARGUMENT', `Invalid filter${where}: ${problem}`, { path });
}

function checkOperand(value: unknown, path: Path): unknown {
  if (value === undefined) refuse('it is undefined. For an absent key, use null or $exists', path);
  if (isSet(value) || isMap(value)) refuse('a Set or a Map cannot be compared as a whole', path);
  try {
    encode(value);
  } catch (error) {
    if (!isRepositoryError(error)) throw error;
    refuse(`no record holds such a value. ${error.message}`, path);
  }
  return unwrap(value);
}

function operandList(value: unknown, path: Path): unknown[] {
  if (!Array.isArray(value)) refuse('expected an array', path);
  return Array.from(value, (item, index) => checkOperand(item, [...path, index]));
}

function operatorToSql(field: Comparisons, operator: string, value: unknown, path: Path): string {
  switch (operator) {
    case '$eq':
      return field.isAmong([checkOperand(value, path)], path);
    case '$ne':
      return negate(operatorToSql(field, '$eq', value, path));
    case '$in':
      return field.isAmong(operandList(value, path), path);
    case '$nin':
      return negate(operatorToSql(field, '$in', value, path));
    case '$exists':
      if (typeof value !== 'boolean') refuse('expected true or false', path);
      return value ? field.exists() : negate(field.exists());
    case '$not':
      if (!hasOperators(value)) refuse('expected an object of operators', path);
      return negate(operatorsToSql(field, value, path));
  }
  const inequality = INEQUALITIES.get(operator);
  if (!inequality) {
    refuse(`unknown operator ${render(operator)}${didYouMean(operator, OPERATORS)}`, path);
  }
  const bound = checkOperand(value, path);
  if (typeof bound === 'object' && bound !== null && !isDate(bound)) {
    refuse('objects and arrays have no order', path);
  }
  return field.compares(inequality, bound, path);
}

/** A symbol, as other libraries have for operators, must not pass for no condition. */
function entriesOf(conditions: Fields, path: Path): [string, unknown][] {
  if (path.length > MAX_DEPTH) refuse('it is nested too deeply', path);
  if (hasSymbolKey(conditions)) refuse('it has a symbol as a key', path);
  return Object.entries(conditions);
}

function operatorsToSql(field: Comparisons, operators: Fields, path: Path): string {
  return allOf(
    entriesOf(operators, path).map(([operator, value]) =>
      operatorToSql(field, operator, value, [...path, operator]),
    ),
  );
}

/** The condition for a filter in MongoDB's notation. Its values go into `parameters`. */
export function filterToSql(model: Model, root: unknown, parameters: Parameters): string {
  function listToSql(filters: unknown, path: Path): string[] {
    if (!Array.isArray(filters) || filters.length === 0) {
      refuse('expected an array of one or more filters', path);
    }
    return Array.from(filters, (filter, index) => toSql(filter, [...path, index]));
  }

  function entryToSql(key: string, value: unknown, path: Path): string {
    if (key === '$and') return allOf(listToSql(value, path));
    if (key === '$or') return `(${listToSql(value, path).join(' or ')})`;
    if (key === '$not') return negate(toSql(value, path));
    const isDeclared = flatten([model.node]).some(({ props }) => props?.has(key.split('.')[0]));
    if (key.startsWith('$') && !isDeclared) refuse(`unknown operator ${render(key)}`, path);
    const field = new Comparisons(model, fieldOf(model, key, 'E_ARGUMENT', path), parameters);
    if (hasOperators(value)) return operatorsToSql(field, value, path);
    return operatorToSql(field, '$eq', value, path);
  }

  function toSql(filter: unknown, path: Path): string {
    if (!isPlainObject(filter)) refuse('expected an object', path);
    const entries = entriesOf(filter, path);
    return allOf(entries.map(([key, value]) => entryToSql(key, value, [...path, key])));
  }

  return toSql(root, []);
}
