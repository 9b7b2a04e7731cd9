// What every consumer is given: a form that converts, fills in, nests, and has a rule that waits.
import {
  array,
  integer,
  object,
  refineAsync,
  schema,
  string,
  trimmed,
  withDefault,
} from 'holdtrue';

export const signup = object({
  name: trimmed(string.length.min(1)),
  age: integer.min(18),
  pets: withDefault(array({ name: string }), []),
});

export const valid = { name: ' Ada ', age: 36 };
export const parsed = { name: 'Ada', age: 36, pets: [] };

export const invalid = { name: 'Ada', age: 7, pets: [{ name: 1 }] };
export const issues = [
  {
    code: 'NUMBER_TOO_SMALL',
    path: ['age'],
    message: 'Expected property "age" to be integer >= 18 but got 7',
    expected: 'integer >= 18',
  },
  {
    code: 'INVALID_TYPE',
    path: ['pets', 0, 'name'],
    message: 'Expected property "pets[0].name" to be string but got 1',
    expected: 'string',
  },
];

export const claim = object({
  name: refineAsync(string, async (name) => name !== 'root', { message: 'That name is taken' }),
});

/** A framework may take another route for a schema, which has `parse`, than for a bare validator. */
export const forms = {
  'a schema': (validator) => schema(validator),
  'a bare validator': (validator) => validator,
};
