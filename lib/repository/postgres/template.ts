import { unwrap } from '../../index.js';
import { invalidArgument, repositoryError } from '../errors.js';
import { faultOfText } from '../model/values.js';
import type { CollectionModels } from '../store.js';
import type { Statement } from './driver.js';
import { tableOf } from './names.js';
import { Parameters } from './parameters.js';

/** It would leave a connection of the pool in a transaction, or end one that is not its own. */
const TRANSACTION_CONTROL = /^[\s;]*(begin|start|commit|end|rollback|abort|savepoint|release)\b/i;

const COMMENT = /--.*|\/\*[^]*?\*\//g;

/** A driver would send these as NULL or as other text. */
function checkValue(value: unknown, index: number): void {
  if (Array.isArray(value)) value.forEach((item) => checkValue(item, index));
  if (value === undefined || typeof value === 'function' || typeof value === 'symbol') {
    throw invalidArgument('a value or a collection', value, [index]);
  }
  const fault = typeof value === 'string' && faultOfText(value);
  if (fault) throw repositoryError('E_UNSTORABLE', `Cannot send ${fault}`, { path: [index] });
}

function checkTemplate(strings: unknown): void {
  if (!Array.isArray(strings) || !('raw' in strings)) {
    throw repositoryError('E_ARGUMENT', 'Expected a tagged template: sql`select … ${value}`');
  }
  if (strings.includes(undefined)) {
    throw repositoryError('E_ARGUMENT', 'The statement has an escape that JavaScript cannot read', {
      hint: 'Write each backslash twice.',
    });
  }
}

/** The statement of a tagged template. */
export function templateStatement(
  strings: TemplateStringsArray,
  values: unknown[],
  models: CollectionModels,
): Statement {
  checkTemplate(strings);
  const parameters = new Parameters();
  let text = strings[0];
  values.forEach((value, index) => {
    checkValue(value, index);
    const model = models.get(value as object)?.();
    text += model ? tableOf(model) : parameters.add(unwrap(value));
    text += strings[index + 1];
  });
  if (TRANSACTION_CONTROL.test(text.replace(COMMENT, ' '))) {
    throw repositoryError('E_ARGUMENT', 'Cannot begin or end a transaction with sql', {
      hint: 'Use repo.transaction, and tx.sql within it.',
    });
  }
  return { text, values: parameters.values };
}
