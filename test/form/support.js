import { schema } from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

export function formData(entries) {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, value);
  return data;
}

/** What a framework makes of a query: a list where a name repeats. */
function flatObject(params) {
  const object = Object.create(null);
  for (const name of params.keys()) {
    const values = params.getAll(name);
    object[name] = values.length > 1 ? values : values[0];
  }
  return object;
}

/** The result for a query, which is the same for each sort of input and in both engines. */
function resultOf(spec, query, options) {
  const params = new URLSearchParams(query);
  const form = fromForm(spec);
  const [first, ...others] = [
    form.safeParse(params, options),
    schema(form, options).safeParse(formData(params)),
    warm(form, params, options).safeParse(flatObject(params)),
  ].map(({ data, error }) => ({ data, issues: error?.issues ?? [] }));
  for (const other of others) assert.equals(other, first);
  return first;
}

export function reads(spec, query, expected, options) {
  const result = resultOf(spec, query, options);
  assert.equals(result, { data: expected, issues: [] });
  assert.isTrue(schema(spec).is(result.data));
}

/** `expected` has each issue as its code and its dotted path. */
export function reports(spec, query, expected, options) {
  const { issues } = resultOf(spec, query, options);
  assert.equals(
    issues.map(({ code, path }) => `${code} ${path.join('.')}`.trim()),
    expected,
  );
}

/** Declares a test for each `[behaviour, spec, query, expected, options]`. */
export function cases(check, table) {
  for (const [behaviour, ...rest] of table) it(behaviour, () => check(...rest));
}
