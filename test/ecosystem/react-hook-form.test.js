import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { refine, schema, snapshot, string } from 'holdtrue';
import { createFormControl } from 'react-hook-form';
import { claim, forms, invalid, issues, parsed, signup, valid } from './signup.js';
import { assert } from '../support/referee.js';

/** What `useForm` is built on. It needs no DOM. */
const formOf = (validator, defaultValues) =>
  createFormControl({ resolver: standardSchemaResolver(validator), defaultValues });

const submit = (form) =>
  new Promise((resolve, reject) => {
    form
      .handleSubmit(
        (values) => resolve({ values }),
        (errors) => resolve({ errors }),
      )()
      .catch(reject);
  });

for (const [kind, make] of Object.entries(forms)) {
  describe(`react-hook-form with ${kind}`, () => {
    it('submits the parsed values', async () => {
      assert.equals(await submit(formOf(make(signup), valid)), { values: parsed });
    });

    it('puts each message on its field, also in a list', async () => {
      const { errors } = await submit(formOf(make(signup), invalid));
      assert.equals(Object.keys(errors), ['age', 'pets']);
      assert.equals(errors.age.message, issues[0].message);
      assert.equals(errors.pets[0].name.message, issues[1].message);
    });

    it('submits once the fields are corrected', async () => {
      const form = formOf(make(signup), invalid);
      await submit(form);
      form.setValue('age', 36);
      form.setValue('pets.0.name', 'Rex');
      assert.equals(await submit(form), { values: { ...parsed, pets: [{ name: 'Rex' }] } });
    });

    it('puts a rule about two fields on the one that it names', async () => {
      const passwords = refine({ first: string, again: string }, (p) => p.first === p.again, {
        path: ['again'],
        message: 'The passwords differ',
      });
      const { errors } = await submit(formOf(make(passwords), { first: 'a', again: 'b' }));
      assert.equals(Object.keys(errors), ['again']);
      assert.equals(errors.again.message, 'The passwords differ');
    });

    it('awaits an asynchronous rule', async () => {
      const { errors } = await submit(formOf(make(claim), { name: 'root' }));
      assert.equals(errors.name.message, 'That name is taken');
    });
  });
}

describe('react-hook-form with guarded default values', () => {
  const { read, write } = schema(signup);
  const sources = {
    'a reader': read,
    'a writer': write,
    'a snapshot': (data) => snapshot(write(data)),
  };

  for (const [source, guard] of Object.entries(sources)) {
    it(`edits a copy of ${source}`, async () => {
      const data = { ...parsed, pets: [{ name: 'Rex' }] };
      const form = formOf(signup, guard(data));
      form.setValue('pets.0.name', 'Tom');
      assert.equals(await submit(form), { values: { ...parsed, pets: [{ name: 'Tom' }] } });
      assert.equals(data.pets, [{ name: 'Rex' }]);
    });
  }
});
