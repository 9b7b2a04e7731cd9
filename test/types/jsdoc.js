import { integer, opt, schema, string } from 'holdtrue';

const person = schema({ name: string, age: opt(integer) });

/** @typedef {import('holdtrue').Infer<typeof person>} Person */

/** @type {Person} */
export const ada = { name: 'Ada' };

/** @type {Person} */
// @ts-expect-error -- the wrong type
export const wrong = { name: 1 };

// @ts-expect-error -- read-only
person.read(ada).name = 'Eve';
