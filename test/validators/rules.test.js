import {
  all,
  array,
  convert,
  integer,
  literal,
  not,
  number,
  object,
  one,
  opt,
  refine,
  refineAsync,
  refineWith,
  schema,
  secret,
  string,
  transaction,
  unknown,
} from 'holdtrue';
import { misdefined, needsAsync, refuses, thrownBy, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const pathsOf = (issues) => issues.map(({ path }) => path.join('.'));

describe('refine with uses', () => {
  const fields = { name: string.length.min(1), pw: string.length.min(2), again: string };
  const same = ({ pw, again }) => pw === again;
  const options = { uses: ['pw', 'again'], path: 'again', message: 'No match' };
  const signUp = (test = same) => refine(fields, test, options);

  it('runs beside faults of other keys, and only once its own are valid', () => {
    const s = warm(signUp(), { name: 'a', pw: 'ab', again: 'ab' });
    for (const issues of [s.check, (value) => s.safeParse(value).error.issues]) {
      assert.equals(pathsOf(issues({ name: '', pw: 'ab', again: 'x' })), ['name', 'again']);
      assert.equals(pathsOf(issues({ pw: 'ab', again: 'x', more: 1 })), ['name', 'more', 'again']);
      assert.equals(pathsOf(issues({ name: '', pw: 'a', again: 'x' })), ['name', 'pw']);
      assert.equals(pathsOf(issues({ name: '', pw: 'ab' })), ['name', 'again']);
      assert.equals(pathsOf(issues(null)), ['']);
    }
  });

  it('gets only those keys', () => {
    let seen;
    schema(signUp((value) => (seen = value)))({ name: 'a', pw: 'ab', again: 'ab' });
    assert.equals(seen, { pw: 'ab', again: 'ab' });
  });

  it('runs beside another rule that failed', () => {
    const v = refine(
      refine(fields, () => false),
      same,
      options,
    );
    assert.equals(pathsOf(schema(v).check({ name: 'a', pw: 'ab', again: 'x' })), ['', 'again']);
  });

  it('is never asked about a key that nothing has validated', () => {
    const never = () => assert.fail('It was asked');
    const tagged = one(
      { k: literal(1), pw: string, again: string },
      { k: literal(2), pw: string, again: string },
    );
    const both = all(object.loose({ name: string }), object.loose({ pw: string, again: string }));
    for (const inner of [tagged, both]) {
      assert.equals(
        schema(refine(inner, never, options)).check({ k: 3, pw: 1, again: 2 }).length,
        1,
      );
    }
    const cutShort = schema(signUp(never)).check(
      { name: '', pw: 1, again: 2 },
      { limits: { issues: 1 } },
    );
    assert.equals(pathsOf(cutShort), ['name']);
  });

  it('waits for an asynchronous rule on its keys, which is called once', async () => {
    let calls = 0;
    const pw = refineAsync(string, async () => ++calls);
    const s = schema(refine({ ...fields, pw }, same, options));
    const { error } = await s.safeParseAsync({ name: '', pw: 'a', again: 'b' });
    assert.equals([pathsOf(error.issues), calls], [['name', 'again'], 1]);
  });

  it('is asked by a writer only when those keys change', () => {
    let calls = 0;
    const v = refine(
      { note: string, range: { lo: number, hi: number } },
      ({ range }) => ++calls && range.lo <= range.hi,
      { uses: ['range'] },
    );
    const w = schema(v).write({ note: '', range: { lo: 1, hi: 2 } });
    calls = 0;
    w.note = 'a';
    transaction(w, () => void (w.note = 'b'));
    refuses(() => (w.note = 1), undefined, 'INVALID_TYPE');
    assert.equals(calls, 0);
    refuses(() => (w.range.lo = 3), undefined, 'CUSTOM');
    refuses(() => transaction(w, () => void (w.range = { lo: 3, hi: 2 })), undefined, 'CUSTOM');
  });

  it('holds in partial data as soon as those keys are there', () => {
    const w = schema(signUp()).write({});
    w.pw = 'ab';
    refuses(() => (w.again = 'x'), 'No match');
    w.again = 'ab';
    w.name = 'a';
    refuses(() => schema(signUp()).write({ pw: 'ab', again: 'x' }), 'No match');
  });

  it('refuses a key that is not declared', () =>
    misdefined(() => refine(fields, same, { uses: ['pwd'] }), 'Invalid key "pwd"'));
});

describe('refineWith', () => {
  const small = refineWith(array(integer), (list, { report, context = 9 }) =>
    list.forEach(
      (n, i) => n > context && report({ message: `Over ${context}`, path: [i], code: 'BIG' }),
    ),
  );

  it('reports any number of issues', () => {
    const issues = warm({ small }, { small: [1] }).check({ small: [10, 1, 11] });
    assert.equals(
      issues.map(({ code, path, message }) => [code, path, message]),
      [
        ['BIG', ['small', 0], 'Over 9'],
        ['BIG', ['small', 2], 'Over 9'],
      ],
    );
    refuses(
      () => schema(refineWith(string, (_, { report }) => report('No')))(''),
      'No',
      'CUSTOM',
      [],
    );
  });

  it('gets the context of the schema or of the call, wherever it stands', () => {
    const s = warm(small, [1], { context: 2 });
    assert.equals(
      [s.is([3]), s.check([3], { context: 3 }), s.parse([3], { context: 3 })],
      [false, [], [3]],
    );
    assert.equals([small([3]), schema(not(small), { context: 2 }).is([3])], [true, true]);
    refuses(() => small.verify([3], { context: 2 }), 'Over 2');
  });

  it('does not hand its context to a schema that it calls', () => {
    const outer = refineWith(
      unknown,
      (value, { report }) => schema(small).is(value) || report('No'),
    );
    assert.isTrue(schema(outer, { context: 0 }).is([5]));
  });

  it('gets the context of a guard at each write', () => {
    const limit = refineWith(integer, (n, { report, context }) => n > context && report('Over'));
    const w = schema({ limit, small }).write({ limit: 0, small: [] }, { context: 2 });
    w.limit = 2;
    w.small.push(2);
    refuses(() => (w.limit = 3), 'Over');
    refuses(() => w.small.push(3), 'Over 2', 'BIG', ['small', 1]);
    refuses(() => transaction(w, () => void (w.small = [3])), 'Over 2');
  });

  it('may be async, and keeps the contexts of concurrent calls apart', async () => {
    const name = refineWith(string, async (text, { report, context }) => {
      await new Promise((resolve) => setImmediate(resolve));
      if (text === context) report(`${text} is taken`);
    });
    const s = schema({ name: refineAsync(name, async () => true) });
    const results = await Promise.all(
      ['a', 'b'].map((context) => s.safeParseAsync({ name: 'a' }, { context })),
    );
    assert.equals(
      results.map(({ error }) => error?.message),
      ['a is taken', undefined],
    );
    needsAsync(() => s.parse({ name: 'a' }), 'name');
  });

  it('refuses a report that comes too late', () => {
    let late;
    schema(refineWith(string, (_, { report }) => void (late = report)))('');
    misdefined(
      () => late('No'),
      'Invalid report after the end of its rule: await what it waits for',
    );
  });
});

describe('convert with catch', () => {
  function toPort(text) {
    if (!/^\d+$/.test(text)) throw new RangeError(`No port: ${text}`);
    return +text;
  }
  const port = convert(string, toPort, integer, { catch: true });

  it('turns what the function throws into an issue', () => {
    const s = warm({ port, other: opt(string) }, { port: '1' });
    assert.equals(s.parse({ port: '80' }), { port: 80 });
    const error = refuses(() => s.parse({ port: 'x', other: 1 }), 'No port: x', 'CUSTOM', ['port']);
    assert.equals(error.issues.length, 2);
    refuses(() => (s.write({}, { parse: true }).port = 'x'), 'No port: x');
    assert.equals(
      thrownBy(() => schema(convert(string, toPort, integer)).parse('x')).name,
      'RangeError',
    );
  });

  it('does so for a rejection', async () => {
    const s = schema(convert(string, async (text) => toPort(text), integer, { catch: true }));
    assert.equals((await s.safeParseAsync('x')).error.message, 'No port: x');
  });

  it('leaves out the thrown text where the value is hidden', () => {
    const message = 'Expected string that can be converted but got [redacted]';
    refuses(() => schema(secret(port)).parse('x'), message);
    refuses(() => schema(port).parse('x', { redact: true }), message);
  });
});
