import Ajv from 'ajv/dist/2020.js';
import * as h from 'holdtrue';
import { fieldIssues, fromForm } from 'holdtrue/form';
import { toJSONSchema, withJSONSchema } from 'holdtrue/json-schema';
import { formMessages } from 'holdtrue/locales';
import { canGenerateCode, misdefined, needsAsync, refuses, thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { array, boolean, integer, object, opt, schema, string } = h;
const query = (text) => new URLSearchParams(text);
const person = object({ name: string, age: opt(integer), news: boolean, tags: array(string) });
const ada = () => ({ name: 'Ada', news: false, tags: [] });

describe('fromForm', () => {
  const form = fromForm(person);

  it('is its validator wherever nothing is parsed', () => {
    assert.equals(
      [form(ada()), form(query('name=Ada')), form({ name: 'Ada' })],
      [true, false, false],
    );
    assert.equals(String(form), String(person));
    const writer = schema(form).write(ada());
    refuses(() => (writer.age = '1'), 'Expected property "age" to be integer but got "1"');
  });

  it('reads a form for a parsing guard and a contract', () => {
    const writer = schema({ user: form }).write({ user: query('name=Ada') }, { parse: true });
    assert.equals(h.plain(writer), { user: ada() });
    writer.user = query('name=Bo&tags=x');
    assert.equals(h.plain(writer.user), { name: 'Bo', news: false, tags: ['x'] });
    assert.equals(
      h.contract({ args: [form], parse: true }, (user) => user)(query('name=Ada')),
      ada(),
    );
  });

  it('keeps the options of a schema, also as a Standard Schema', () => {
    const worded = fromForm(schema(person, { strip: true, locale: formMessages }));
    assert.equals(worded['~standard'].validate(query('name=Ada&x=1')), { value: ada() });
    refuses(() => worded.parse(query('')), 'Name is required');
    refuses(
      () => worded.parse(query('name=Ada&x=1'), { strip: false }),
      'X is not a field of this form',
    );
  });

  it("starts the stack at the caller's line", () => {
    assert.match(thrownBy(() => form.parse({})).stack.split('\n')[1], /validator\.test\.js/);
  });

  it('calls each function of the user once, and waits for it', async () => {
    const calls = [];
    const free = h.refineAsync(string, async (name) => calls.push(name) && name !== 'root');
    const team = fromForm({ names: array(h.one(free, { id: integer })), last: array(free) });
    const { error } = await team.safeParseAsync(query('names=ada&last[4]=root'));
    assert.equals(
      [calls, error.issues[0].path],
      [
        ['ada', 'root'],
        ['last', 4],
      ],
    );
    assert.equals(await team['~standard'].validate({ names: 'bo' }), {
      value: { names: ['bo'], last: [] },
    });
    needsAsync(() => team.parse({ last: 'x' }), 'last[0]');
  });

  it('words a blank item as its validator says', () => {
    const list = fromForm({ a: array(h.meta(string, { missing: 'Fill it in' })) });
    refuses(() => list.parse(query('a[2]=')), 'Fill it in', 'MISSING_REQUIRED', ['a', 2]);
  });

  it('hands a test of the user a list where the name says so', () => {
    assert.equals(fromForm({ a: Array.isArray }).parse(query('a[]=1')), { a: ['1'] });
  });

  it('leaves a list of objects its default, and a conversion from opt the absence', () => {
    const rows = h.withDefault(array(h.one({ a: string }, { b: string })), [{ a: 'x' }]);
    const flag = h.convert(opt(boolean), String, string);
    assert.equals(fromForm({ rows, flag }).parse({}), { rows: [{ a: 'x' }], flag: 'undefined' });
  });

  it('keeps a secret out of messages', () => {
    const login = fromForm({ pin: h.secret(integer) });
    refuses(() => login.parse(query('pin=hunter2')), /\[redacted\]$/);
  });

  it('lets stripped through', () => {
    assert.equals(schema(h.stripped(form)).parse(query('name=Ada&x=1')), ada());
  });

  it('is walked and exported as its validator', () => {
    const visits = (spec, found = []) => (
      h.walk(spec, (v, visit) => found.push([v.type, visit])),
      found
    );
    assert.equals(visits(form), visits(person));
    assert.equals(toJSONSchema(form), toJSONSchema(person));
    assert.equals(withJSONSchema(form).parse(query('name=Ada')), ada());
  });

  it('exports as its input the object of a form', () => {
    const input = toJSONSchema(form, { io: 'input' });
    assert.equals(input.required, ['name']);
    assert.equals(input.properties.age, { anyOf: [{ type: 'integer' }, { type: 'string' }] });
    if (!canGenerateCode) return;
    const accepts = new Ajv().compile(input);
    const bodies = [
      { name: 'A' },
      { name: 'A', age: '', news: 'on', tags: 'x' },
      { name: 'A', age: '1', tags: ['x', 'y'] },
      {},
      { name: 'A', x: '1' },
    ];
    assert.equals(
      bodies.map((body) => accepts(body)),
      bodies.map((body) => form.safeParse(body).success),
    );
  });
});

describe('fieldIssues', () => {
  const form = fromForm(
    h.refine(
      {
        name: opt(string),
        rows: array({ id: integer }),
        tags: array(integer),
        'a.b': string,
        filter: h.json({ n: integer }),
      },
      () => false,
      { uses: ['name'] },
    ),
  );
  const { issues } = form.safeParse(
    query('rows[3][id]=x&tags[]=1&tags[]=y&filter={}&no.such=1'),
  ).error;

  for (const [names, paths] of [
    [['rows[3][id]', 'rows[3].id', 'rows.3.id', 'rows'], [['rows', 3, 'id']]],
    [['tags[]', 'tags', 'tags[1]'], [['tags', 1]]],
    [['a.b'], [['a.b']]],
    [['filter'], [['filter', 'n']]],
    [['no.such'], [['no']]],
    [[''], [[]]],
    [['rows[0].id', 'tags[0]', 'name', 'row', '__proto__'], []],
  ]) {
    it(`gives ${JSON.stringify(paths)} for ${JSON.stringify(names)}`, () => {
      for (const name of names)
        assert.equals(
          fieldIssues(issues, name).map(({ path }) => path),
          paths,
        );
    });
  }

  it('refuses other arguments', () => {
    misdefined(() => fieldIssues(undefined, 'a'), 'Invalid list of issues undefined');
    misdefined(() => fieldIssues([], 1), 'Invalid field name 1');
  });
});
