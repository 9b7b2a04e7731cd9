import type { JSONSchemaError } from '../../types/json-schema.js';
import { render } from '../issues/render.js';

type Details = Pick<JSONSchemaError, 'keyword' | 'location' | 'path'>;

export function raise(code: JSONSchemaError['code'], message: string, details?: Details): never {
  throw Object.assign(new TypeError(message), { code }, details);
}

const VERDICTS = { INVALID: 'Invalid', UNRESOLVED: 'Unresolved', UNSUPPORTED: 'Unsupported' };

/** Refuses a document for one keyword of the schema at `location`. */
export function refuseKeyword(
  problem: keyof typeof VERDICTS,
  keyword: string,
  location: string,
  reason: string,
): never {
  const message = `${VERDICTS[problem]} "${keyword}" at ${location}: ${reason}`;
  return raise(`E_JSON_SCHEMA_${problem}`, message, { keyword, location });
}

export function demandOption(valid: unknown, name: string, value: unknown, expected: string): void {
  if (!valid)
    raise('E_JSON_SCHEMA_OPTION', `Invalid ${name} ${render(value)}: expected ${expected}`);
}

/** A misspelt option would silently leave out what it asks for. */
export function demandOptionNames(options: object, names: readonly string[]): void {
  for (const name of Object.keys(options)) demandChoice('option', name, names);
}

/** Throws unless an option is absent or one of `choices`. */
export function demandChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  const expected = choices.map((choice) => render(choice)).join(' or ');
  demandOption(value === undefined || choices.includes(value), name, value, expected);
}
