import * as h from 'holdtrue';
import { formValues, fromForm } from 'holdtrue/form';
import { assert } from '../support/referee.js';

const { array, boolean, integer, lazy, literal, map, one, opt, secret, setOf, string } = h;

const valuesOf = (spec, query) => formValues(fromForm(spec), new URLSearchParams(query));

describe('formValues', () => {
  for (const [what, spec, query, values] of [
    ['keeps wrong and blank text', { a: integer, b: string }, 'a=x&b=', { a: 'x', b: '' }],
    ['keeps white space', { a: h.trimmed(string) }, 'a=+x+', { a: ' x ' }],
    ['gives a list for one ticked box', { a: opt(array(string)) }, 'a=x', { a: ['x'] }],
    ['gives a list for a Set', { a: setOf(string) }, 'a=x&a=y', { a: ['x', 'y'] }],
    ['gives a list for brackets', { a: h.unknown }, 'a[]=x&a[]=y', { 'a[]': ['x', 'y'] }],
    ['lets a ticked box win over a hidden field', { a: boolean }, 'a=0&a=on', { a: 'on' }],
    [
      'keeps the names and indices of the form',
      { rows: array({ id: integer, tags: array(string) }) },
      'rows[5].id=1&rows[5][tags]=x',
      { 'rows[5].id': '1', 'rows[5][tags]': ['x'] },
    ],
    ['reads a key that has a dot', { 'a.b': array(string) }, 'a.b=x', { 'a.b': ['x'] }],
    ['leaves out the fields of React', { a: string }, '$ACTION_KEY=k&a=x', { a: 'x' }],
  ])
    it(what, () => assert.equals(valuesOf(spec, query), values));

  const password = secret(string);
  for (const [where, spec, name] of [
    ['at the top', password, 'a'],
    ['under a wrapper', opt(h.trimmed(password)), 'a'],
    ['that is converted', h.convert(password, (text) => text.length, integer), 'a'],
    ['in an object', { b: password }, 'a[b]'],
    ['that is an object', secret({ b: string }), 'a.b'],
    ['in a list', array(password), 'a[]'],
    ['in a row', array({ b: password }), 'a[3].b'],
    ['in a map', map(string, password), 'a.7'],
    ['in a branch', one({ t: literal('x') }, { t: literal('y'), b: password }), 'a.b'],
    ['in JSON', h.json({ b: password }), 'a'],
    ['behind lazy', lazy(() => ({ b: password })), 'a.b'],
    ['whose name is misspelt', password, 'aa'],
  ]) {
    it(`leaves out a secret ${where}`, () =>
      assert.equals(valuesOf({ a: spec, n: string }, `${name}=hunter2&n=x`), { n: 'x' }));
  }

  it('leaves out files', () => {
    const sent = new FormData();
    sent.append('a', 'x');
    sent.append('b', new File(['1'], 'b.txt'));
    assert.equals(formValues({ a: string, b: h.instance(File) }, sent), { a: 'x' });
  });

  it('takes any name as an ordinary key', () =>
    assert.equals(
      JSON.stringify(valuesOf(map(string, string), '__proto__=x&constructor=y')),
      '{"__proto__":"x","constructor":"y"}',
    ));

  it('refuses what is no form, without showing it', () =>
    assert.exception(() => formValues({ a: password }, { a: 'hunter2' }), {
      name: 'TypeError',
      message: /^Expected FormData or URLSearchParams$/,
    }));
});
