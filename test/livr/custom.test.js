import { thrownBy } from '../support/expect.js';
import { inLIVRTerms, isStored, livr, outcome } from './support.js';
import { assert } from '../support/referee.js';

describe('LIVR aliases', () => {
  const aliases = [
    { name: 'adult_user', rules: { nested_object: { age: 'adultAge' } }, error: 'WRONG_USER' },
    { name: 'adult_age', rules: ['required', { min_number: 18 }] },
  ];

  it('stand for their rules, in any order and either spelling', () => {
    const rules = { age: 'adult_age', user: 'adultUser' };
    assert.equals(outcome(rules, { age: '18', user: { age: '20' } }, { aliases }), {
      output: { age: 18, user: { age: 20 } },
    });
  });

  it('keep the errors of their rules, unless they have their own', () => {
    assert.equals(
      outcome({ age: 'adult_age', user: 'adult_user' }, { age: 1, user: {} }, { aliases }),
      {
        errors: { age: 'TOO_LOW', user: 'WRONG_USER' },
      },
    );
  });

  it('give their own error for an absent field', () => {
    const options = { aliases: [{ name: 'given', rules: 'required', error: 'PLEASE' }] };
    assert.equals(outcome({ a: 'given' }, {}, options), { errors: { a: 'PLEASE' } });
  });
});

describe('custom LIVR rules', () => {
  it('get their arguments and the table of rules, then the value and the input of its object', () => {
    const calls = [];
    const rules = {
      spy:
        (...args) =>
        (value, fields) =>
          void calls.push([args, value, fields]),
    };
    livr({ a: ['integer', { spy: [1, 2] }] }, { rules }).parse({ a: '5', other: true });
    assert.equals(calls, [[[1, 2, rules], 5, { a: '5', other: true }]]);
  });

  it('replace the value by pushing to the output', () => {
    const rules = {
      split_list: () => (value, _, output) => {
        if (typeof value === 'string') output.push(value.split(','));
        else if (Array.isArray(value)) output.push([...value]);
      },
    };
    const fields = { ids: ['splitList', { list_of: 'integer' }] };
    assert.equals(outcome(fields, { ids: '1,2' }, { rules }), { output: { ids: [1, 2] } });
    assert.isTrue(isStored(fields, { ids: [1, 2] }, { rules }));
    assert.isFalse(isStored(fields, { ids: '1,2' }, { rules }));
  });

  it('may give errors in the shape of the data', () => {
    const errors = { points: [null, { x: 'OFF' }, null] };
    const rules = { shape: () => () => errors };
    assert.equals(outcome({ a: 'shape' }, { a: 1 }, { rules }), { errors: { a: errors } });
  });

  it('fail with CUSTOM where their error has no code', () => {
    for (const error of [true, {}, new Error('no')]) {
      const rules = { odd: () => () => error };
      assert.equals(outcome({ a: 'odd' }, { a: 1 }, { rules }), { errors: { a: 'CUSTOM' } });
    }
  });

  it('replace a built-in rule in both spellings', () => {
    const rules = { iso_date: () => () => 'MINE' };
    assert.equals(outcome({ a: 'iso_date', b: 'isoDate' }, {}, { rules }), {
      errors: { a: 'MINE', b: 'MINE' },
    });
  });

  it('let what they throw reach the caller', () => {
    const rules = { broken: () => (value) => value.missing.key };
    const error = thrownBy(() => livr({ a: 'broken' }, { rules }).safeParse({ a: 1 }));
    assert.equals([error.name, error.code], ['TypeError', undefined]);
  });

  describe('in a parse that fails', () => {
    const CASES = {
      'on a field': [{ a: ['to_lc', 'spy'] }, { a: 'X' }, ['x']],
      'on the items of a list': [{ a: { list_of: 'spy' } }, { a: [1, 1, 2] }, [1, 1, 2]],
      'in the rows of a list': [
        { a: { list_of_objects: { b: 'spy' } } },
        { a: [{ b: 'x' }, { b: 'x', other: ' ' }] },
        ['x', 'x'],
      ],
      'on a parsed object': [
        { a: [{ nested_object: { b: 'integer' } }, 'spy'] },
        { a: { b: '1' } },
        [{ b: 1 }],
      ],
      'in a branch of or': [{ a: { or: ['integer', 'spy'] } }, { a: 'x' }, ['x']],
      'in an alias': [{ a: 'spied' }, { a: 'x' }, ['x']],
      'that refuse': [{ a: 'spy' }, { a: 'bad' }, ['bad']],
    };
    const aliases = [{ name: 'spied', rules: 'spy', error: 'SPIED' }];
    let seen = [];
    const rules = { spy: () => (value) => (seen.push(value), value === 'bad' && 'BAD') };

    for (const [name, [fields, input, expected]] of Object.entries(CASES)) {
      it(`are called once ${name}`, async () => {
        for (const trim of [false, true]) {
          const s = livr({ ...fields, z: 'integer' }, { rules, aliases, trim });
          for (let round = 0; round < 12; round++) {
            for (const parse of [s.safeParse, s.safeParseAsync, s['~standard'].validate]) {
              seen = [];
              const result = await parse({ ...input, z: ' wrong ' });
              assert.equals([seen, (result.error ?? result).issues.at(-1).path], [expected, ['z']]);
            }
          }
        }
      });
    }

    it('never get the verdict of another value, or of another object', () => {
      const lists = { list_of: { or: [{ list_of: ['integer', 'spy'] }, { list_of: 'spy' }] } };
      const input = { a: [['x', 'bad'], [1], ['x', 2]], z: 'wrong' };
      assert.equals(outcome({ a: lists, z: 'integer' }, input, { rules }), {
        errors: { a: [[null, 'BAD'], null, null], z: 'NOT_INTEGER' },
      });
      const open = () => (_, fields) => fields.closed && 'CLOSED';
      const rows = { a: { list_of_objects: { b: 'open' } } };
      assert.equals(outcome(rows, { a: [{ b: 1 }, { b: 1, closed: true }] }, { rules: { open } }), {
        errors: { a: [null, { b: 'CLOSED' }] },
      });
    });
  });

  describe('that are asynchronous', () => {
    let asked;
    beforeEach(() => (asked = []));
    const rules = {
      free: () => async (value, fields, output) => {
        asked.push([value, fields.team]);
        await null;
        if (value === 'ada') return 'TAKEN';
        output.push(`@${value}`);
      },
    };
    const user = { name: ['required', 'to_lc', 'free', { max_length: 4 }] };
    const s = livr({ users: { list_of_objects: user } }, { rules });

    it('are called once for each value, within their chain', async () => {
      const users = [
        { name: 'Bo', team: 1 },
        { name: 'Cy', team: 2 },
      ];
      assert.equals(await s.parseAsync({ users }), { users: [{ name: '@bo' }, { name: '@cy' }] });
      assert.equals(asked, [
        ['bo', 1],
        ['cy', 2],
      ]);
    });

    it('give their errors beside those of other rules', async () => {
      const users = [{ name: 'Ada' }, {}, { name: 'Long' }, { name: 'Bo' }];
      assert.equals(inLIVRTerms(await s.safeParseAsync({ users })), {
        errors: { users: [{ name: 'TAKEN' }, { name: 'REQUIRED' }, { name: 'TOO_LONG' }, null] },
      });
    });

    it('work within or, and within an alias', async () => {
      const aliases = [{ name: 'handle', rules: 'free', error: 'BAD_HANDLE' }];
      const t = livr({ a: { or: ['free', 'to_uc'] }, b: 'handle' }, { rules, aliases });
      assert.equals(await t.parseAsync({ a: 'ada', b: 'bo' }), { a: 'ADA', b: '@bo' });
      assert.equals(inLIVRTerms(await t.safeParseAsync({ a: 'bo', b: 'ada' })), {
        errors: { b: 'BAD_HANDLE' },
      });
    });

    it('are not started, and never pass, where nothing can wait', () => {
      const data = { users: [{ name: 'bo' }] };
      for (const use of [s.parse, s.is, s.read])
        assert.equals(thrownBy(() => use(data)).code, 'ASYNC_RULE');
      assert.equals(asked, []);
    });

    it('may be plain functions that return a promise', async () => {
      const t = livr({ a: 'no' }, { rules: { no: () => () => Promise.resolve('NO') } });
      assert.equals(inLIVRTerms(await t.safeParseAsync({})), { errors: { a: 'NO' } });
      assert.equals(thrownBy(() => t.parse({})).code, 'ASYNC_RULE');
    });
  });
});
