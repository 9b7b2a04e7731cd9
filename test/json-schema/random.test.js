import Ajv2020 from 'ajv/dist/2020.js';
import { isSchemaError, schema, transaction, unwrap } from 'holdtrue';
import { fromJSONSchema } from 'holdtrue/json-schema';
import { canGenerateCode } from '../support/expect.js';
import { dice, randomDocument, randomValue, randomWrite } from './documents.js';
import { assert } from '../support/referee.js';

const ROUNDS = Number(process.env.ROUNDS ?? 400);

function forDocuments(examine) {
  // Seed 500 has a `oneOf` that becomes complete under an `if`.
  for (const seed of new Set([...Array(ROUNDS).keys(), 500])) {
    const d = dice(seed);
    const document = randomDocument(d);
    const validator = fromJSONSchema(document);
    try {
      examine({ d, document, validator, s: schema(validator) });
    } catch (error) {
      error.message += `\nSeed ${seed}: ${JSON.stringify(document)}`;
      throw error;
    }
  }
}

function succeeds(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (!isSchemaError(error)) throw error;
    return false;
  }
}

const containers = (d) => d.some(30, 30, () => randomValue(d, 3)).filter((v) => Object(v) === v);

/** One write, or a transaction of several, with the data that it should lead to. */
function randomChange(d, data) {
  const expected = structuredClone(data);
  const writes = d.some(1, d.pick([1, 1, 3]), () => {
    const write = randomWrite(d, expected);
    write(expected);
    return write;
  });
  const apply = (writer) =>
    writes.length > 1
      ? transaction(writer, () => writes.forEach((write) => write(writer)))
      : writes[0](writer);
  const about = `${JSON.stringify(data)}, ${writes.map((write) => write.about).join('; ')}`;
  return { expected, apply, about, single: writes.length === 1 };
}

describe('fromJSONSchema on random documents', () => {
  it('gives one verdict in both engines, and parses valid data to valid data', () => {
    forDocuments(({ d, validator, s }) => {
      for (const value of d.some(25, 25, () => randomValue(d, 3))) {
        const about = JSON.stringify(value);
        const valid = validator(value);
        const { success, data } = s.safeParse(value);
        assert.equals([s.is(value), !s.check(value).length], [valid, valid], about);
        assert.equals(success ? validator(data) : !valid, true, about);
        assert.equals(JSON.stringify(value), about);
      }
    });
  });

  it('agrees with Ajv', function () {
    if (!canGenerateCode) this.skip();
    const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
    forDocuments(({ d, document, s }) => {
      // Ajv is known to be wrong about some uses of these.
      if (/unevaluated|contains/.test(JSON.stringify(document))) return;
      const judge = ajv.compile(document);
      for (const value of d.some(25, 25, () => randomValue(d, 3)))
        assert.equals(s.is(value), judge(value), JSON.stringify(value));
    });
  });

  it('has writers that accept exactly the writes that leave the data valid', () => {
    const outcomes = { true: 0, false: 0 };
    forDocuments(({ d, validator, s }) => {
      for (const data of containers(d).filter(validator).slice(0, 2)) {
        const writer = s.write(data);
        for (let i = 0; i < 25; i++) {
          const before = structuredClone(data);
          const { expected, apply, about, single } = randomChange(d, data);
          const accepted = succeeds(() => apply(writer));
          // A transaction also refuses a wrong value that a later write would have replaced.
          if (single || accepted) assert.equals(accepted, validator(expected), about);
          assert.equals(data, accepted ? expected : before, about);
          outcomes[accepted]++;
        }
      }
    });
    assert.greater(Math.min(outcomes.true, outcomes.false), ROUNDS * 2);
  });

  it('has writers that hold incomplete data to the whole schema once it is complete', () => {
    let completed = 0;
    forDocuments(({ d, validator, s }) => {
      const incomplete = (data) => !validator(data) && succeeds(() => s.write(data));
      for (const data of [{}, ...containers(d)].filter(incomplete).slice(0, 2)) {
        const writer = s.write(data);
        for (let i = 0; i < 40; i++) {
          const wasValid = validator(data);
          const { expected, apply, about, single } = randomChange(d, unwrap(writer));
          const accepted = succeeds(() => apply(writer));
          if (single && validator(expected)) assert.isTrue(accepted, about);
          if (wasValid) assert.isTrue(validator(data), about);
          assert.isTrue(validator(data) || incomplete(data), about);
          if (!wasValid && validator(data)) completed++;
        }
      }
    });
    assert.greater(completed, ROUNDS / 20);
  });
});
