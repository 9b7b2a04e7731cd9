import { schema, string, watch } from 'holdtrue';
import { fieldIssues, fromForm } from 'holdtrue/form';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

describe('the error for a common mistake says what to write', () => {
  for (const [mistake, hint] of [
    [() => schema({ a: string() }), 'write string, not string()'],
    [() => schema({ a: [string] }), 'write array(item)'],
    [() => watch(schema({ a: string }).read({ a: '' }), () => {}), 'needs a writer'],
    [() => fromForm({ a: string }, { strip: true }), 'fromForm(schema(v, options))'],
    [() => fieldIssues(new Error(), 'a'), 'Pass error.issues'],
  ]) {
    it(String(mistake), () => {
      const error = thrownBy(mistake);
      assert.match(error.hint, hint);
      assert.match(error.stack, hint);
    });
  }
});
