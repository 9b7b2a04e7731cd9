import * as h from 'holdtrue';
import { toJSONSchema } from 'holdtrue/json-schema';
import { misdefined, refuses, warm } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { array, object, opt, schema, string } = h;

describe('a getter in object', () => {
  const comment = object({
    text: h.trimmed(string),
    get replies() {
      return array(comment);
    },
  });
  const thread = (text) => ({ text: 'a', replies: [{ text, replies: [] }] });

  it('may refer to the object, in both engines', () => {
    for (const s of [schema(comment), warm(comment, thread('b'))]) {
      assert.equals(s.parse(thread(' b ')), thread('b'));
      refuses(() => s(thread(1)), 'Expected property "replies[0].text" to be string but got 1');
    }
  });

  it('may refer to a plain object', () => {
    const plain = {
      text: string,
      get replies() {
        return array(plain);
      },
    };
    assert.match(JSON.stringify(toJSONSchema(plain)), '$ref');
    refuses(() => schema(plain)(thread(1)), undefined, 'INVALID_TYPE');
  });

  it('is guarded at any depth', () => {
    const w = schema(comment).create(thread('b'));
    refuses(
      () => w.replies[0].replies.push({ text: '' }),
      'Missing property "replies[0].replies[0].replies"',
    );
  });

  it('is exported as a recursion', () =>
    assert.match(JSON.stringify(toJSONSchema(comment)), '$ref'));

  it('may refer to a later object, and be optional', () => {
    const user = object({
      get post() {
        return opt(post);
      },
    });
    const post = object({
      get author() {
        return user;
      },
    });
    assert.equals([{}, { post: { author: {} } }, { post: {} }].map(user), [true, true, false]);
  });

  it('may make new objects without end', () => {
    const tree = () =>
      object({
        get kids() {
          return array(tree());
        },
      });
    assert.isTrue(warm(tree(), { kids: [] }).is({ kids: [{ kids: [{ kids: [] }] }] }));
  });

  it('is read at once where it can be', () => {
    const v = object({
      get a() {
        return string;
      },
    });
    assert.same(v.properties.a, string);
  });

  it('is refused at once where it returns no validator', () => {
    const holding = (spec) => () =>
      object({
        get a() {
          return spec;
        },
      });
    misdefined(holding(5), 'Invalid validator 5 at "a"');
    misdefined(holding(String), 'Invalid validator "String" at "a": use string');
  });

  it('may read a variable that is not assigned yet', () => {
    var tree = object({
      get first() {
        return { children: array(tree) };
      },
    });
    assert.equals(
      [[], [1]].map((children) => tree({ first: { children } })),
      [true, false],
    );
  });

  it('explains a fault at the limit of depth', () => {
    let data = { text: 1, replies: [] };
    for (let i = 0; i < 250; i++) data = { text: '', replies: [data] };
    assert.equals(schema(comment).check(data)[0].code, 'INVALID_TYPE');
  });
});
