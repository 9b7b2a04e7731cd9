import { schema, transaction } from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { fromJSONSchema, fromOpenAPI, toJSONSchema } from 'holdtrue/json-schema';
import { refuses, thrownBy, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const child = (parent, key, type, more) => ({
  allOf: [ref(parent), { required: [key], properties: { [key]: { type }, ...more } }],
});
const parent = (discriminator, more) => ({
  type: 'object',
  required: ['kind'],
  properties: { kind: { type: 'string' }, friend: ref('Pet') },
  discriminator: { propertyName: 'kind', ...discriminator },
  ...more,
});

const PETS = {
  Pet: parent(),
  Cat: child('Pet', 'lives', 'integer'),
  Dog: child('Pet', 'bark', 'string'),
  Puppy: child('Dog', 'weeks', 'integer'),
  Broken: { allOf: [ref('Nowhere')], minLength: -1 },
};
const cat = { kind: 'Cat', lives: 9 };
const dog = { kind: 'Dog', bark: 'woof' };

for (const openapi of ['3.0.3', '3.1.0']) {
  const load = (name, schemas, options) =>
    fromOpenAPI({ openapi, components: { schemas: { ...PETS, ...schemas } } }, name, {
      discriminator: true,
      ...options,
    });

  /** Both engines and an export that is loaded again agree. */
  function judges(validator, valid, invalid) {
    const reloaded = fromJSONSchema(toJSONSchema(validator));
    for (const is of [validator, warm(validator, valid[0]).is, reloaded]) {
      assert.equals(
        valid.filter((value) => !is(value)),
        [],
      );
      assert.equals(
        invalid.filter((value) => is(value)),
        [],
      );
    }
  }

  describe(`a discriminator on a parent, in OpenAPI ${openapi}`, () => {
    it('asks nothing without the option', () =>
      assert.isTrue(load('Pet', {}, { discriminator: undefined })({ kind: 'Cat' })));

    it('chooses a child, a grandchild or the parent by name, at any depth', () =>
      judges(
        load('Pet'),
        [cat, { ...dog, friend: cat }, { ...dog, kind: 'Puppy', weeks: 3 }, { kind: 'Pet' }],
        [{ kind: 'Cat' }, { ...cat, friend: { kind: 'Dog' } }, { kind: 'Puppy', weeks: 3 }, {}, 1],
      ));

    it('reports inside the child, and lists the names for an unknown one', () => {
      const pet = schema(load('Pet'));
      refuses(() => pet({ kind: 'Dog' }), 'Missing property "bark"');
      refuses(
        () => pet({ kind: 'Eel' }),
        'Expected property "kind" to be "Cat", "Dog", "Puppy" or "Pet" but got "Eel"',
      );
    });

    it('follows a mapping to names and references', () => {
      const mapping = { cat: 'Cat', kitten: 'Cat', dog: ref('Dog').$ref };
      const valid = [
        { ...cat, kind: 'cat' },
        { ...cat, kind: 'kitten' },
        { ...dog, kind: 'dog' },
      ];
      judges(load('Pet', { Pet: parent({ mapping }) }), valid, [{ kind: 'cat' }, cat]);
    });

    it('takes the value that a child declares', () => {
      const Cat = child('Pet', 'lives', 'integer', { kind: { enum: ['feline'] } });
      judges(load('Pet', { Cat }), [{ ...cat, kind: 'feline' }, dog], [cat]);
    });

    it('applies through an alias and a lone allOf', () => {
      const Home = { properties: { a: ref('Animal'), b: { allOf: [ref('Pet')] } } };
      const schemas = { Home, Animal: ref('Pet'), Eel: child('Animal', 'volts', 'number') };
      judges(
        load('Home', schemas),
        [{ a: cat, b: { kind: 'Eel', volts: 1 } }],
        [{ a: { kind: 'Cat' } }, { b: { kind: 'Eel' } }, { a: { kind: 'Animal' } }],
      );
    });

    it('leaves a reference to a child as it is', () =>
      judges(
        load('Cat'),
        [cat, { kind: 'Dog', lives: 1 }],
        [dog, { ...cat, friend: { kind: 'Cat' } }],
      ));

    it('lets a child choose again by another key', () => {
      const Dog = { allOf: [ref('Pet'), { discriminator: { propertyName: 'age' } }] };
      judges(
        load('Pet', { Dog }),
        [{ kind: 'Dog', age: 'Puppy', weeks: 1 }],
        [{ kind: 'Dog', age: 'Puppy' }],
      );
    });

    it('lets a child repeat the discriminator', () => {
      const Dog = { ...PETS.Dog, discriminator: { propertyName: 'kind' } };
      const schemas = { Dog, Pet: parent({ mapping: { dog: 'Dog' } }) };
      judges(load('Pet', schemas), [{ ...dog, kind: 'dog' }], [{ kind: 'dog' }]);
      judges(
        load('Dog', schemas),
        [dog],
        [
          { ...dog, kind: 'Puppy' },
          { ...dog, ...cat },
        ],
      );
    });

    it('chooses among the children that a parent lists', () => {
      const Pet = parent({}, { oneOf: [ref('Cat'), ref('Dog')] });
      const invalid = [{ kind: 'Cat' }, { kind: 'Pet' }, { ...dog, kind: 'Puppy', weeks: 1 }];
      judges(load('Pet', { Pet }), [cat, { ...dog, friend: cat }], invalid);
      judges(load('Cat', { Pet }), [cat], [{ lives: 1 }]);
    });

    it('leaves a union of other schemas as it is, also for one that extends it', () => {
      const Any = { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } };
      const Named = child('Any', 'name', 'string');
      judges(
        load('Named', { Any, Named }),
        [{ ...cat, name: 'a' }],
        [cat, { kind: 'Cat', name: 'a' }],
      );
    });

    it('keeps a parent nullable', () => {
      const nullable = openapi === '3.0.3' ? { nullable: true } : { type: ['object', 'null'] };
      judges(load('Pet', { Pet: parent({}, nullable) }), [null, cat], [{ kind: 'Cat' }]);
    });

    it('works with direction', () => {
      const properties = { kind: {}, id: { readOnly: true } };
      const Pet = parent({}, { properties, required: ['kind', 'id'] });
      const request = load('Pet', { Pet }, { direction: 'request' });
      judges(request, [cat, { kind: 'Pet' }], [{ ...cat, id: 1 }]);
    });

    it('holds for a writer and a form', () => {
      const writer = schema(load('Pet')).write({ ...cat });
      refuses(() => (writer.lives = 'x'), 'Expected property "lives" to be integer but got "x"');
      assert.equals(thrownBy(() => (writer.kind = 'Dog')).code, 'E_SCHEMA');
      transaction(writer, () => Object.assign(writer, dog));
      assert.equals(writer.kind, 'Dog');
      assert.equals(fromForm(load('Pet')).parse({ kind: 'Cat', lives: '9' }), cat);
    });

    it('refuses a mapping that leads nowhere, or in a circle', () => {
      const codeOf = (to) =>
        thrownBy(() =>
          load('Pet', { Pet: parent({ mapping: { x: to } }), Any: { anyOf: [ref('Pet'), {}] } }),
        ).code;
      assert.equals(['Eel', 'Any'].map(codeOf), [
        'E_JSON_SCHEMA_UNRESOLVED',
        'E_JSON_SCHEMA_INVALID',
      ]);
    });
  });
}
