import fc from 'fast-check';
import * as v from 'holdtrue';
import { containing, idOf } from 'holdtrue/repository';
import { refuses } from '../support/expect.js';
import { assert } from '../support/referee.js';
import { dataOf, idsOf, open, rejects } from './store.js';

const { array, literal, one, opt, string } = v;

describe('repository: patterns', () => {
  const TEXTS = [
    ...['', 'a', 'ab', 'A b', 'a\n', 'a\nb', 'a\rb', 'b\u2028a', 'a\u00a0b', 'a_b', 'a-b', 'a.b'],
    ...['é', 'É', 'aé', 'ſ', 'K', 'ς', 'Σ', 'İ', 'ß', '😀', '٣', '12', '[a]', '\\', '50% (off)^$'],
  ];
  let doc;
  before(async () => {
    ({ doc } = await open({
      doc: { id: idOf('doc'), text: v.unknown, words: array(string), own: string },
    }));
    const docs = TEXTS.map((text, i) => ({ id: `d${10 + i}`, text, words: [text], own: text }));
    await doc.insert(docs);
  });
  const textsOf = async (filter) => (await doc.find(filter)).map(({ own }) => own);

  it('match what they match in JavaScript', () => {
    const atom = fc.constantFrom(
      ...[
        'a',
        'b',
        'é',
        's',
        'k',
        'σ',
        'i',
        '😀',
        '.',
        '\\.',
        '\\n',
        '\\u00e9',
        '\\u{1f600}',
        '\\0',
      ],
      ...['\\w', '\\W', '\\s', '\\S', '\\d', '\\p{Lu}', '[^a]', '[a-z]', '[\\]\\-^]', '[^]', '[]'],
      ...['(a|b)', '(?:a|)', '(?<x>b)'],
    );
    const counted = fc.tuple(atom, fc.constantFrom('', '', '*', '+', '?', '+?', '{2}', '{0,1}'));
    const assertion = fc.constantFrom('^', '$', '\\b', '\\B', '|', '(?=a)', '(?!b)', '(?<!a)');
    const source = fc
      .array(fc.oneof(counted, counted, assertion), { maxLength: 4 })
      .map((parts) => parts.flat().join(''))
      .filter((text) => text.split('<x>').length < 3);
    const flags = fc.subarray([...'ims']).map((letters) => letters.join(''));
    async function agrees($regex, $options, key) {
      // V8 also tries a position between the halves of an emoji, which the standard does not.
      const pattern = new RegExp(`^[^]*?(?:${$regex})`, `u${$options}`);
      const expected = TEXTS.filter((text) => pattern.test(text));
      assert.equals(await textsOf({ [key]: { $regex, $options } }), expected);
    }
    const key = fc.constantFrom('text', 'words', 'own');
    return fc.assert(fc.asyncProperty(source, flags, key, agrees), { seed: 28, numRuns: 300 });
  });

  it('may be a RegExp, be negated, and be about the id', async () => {
    assert.equals(await textsOf({ own: { $regex: /^a b$/gi } }), ['A b']);
    assert.equals(await textsOf({ own: { $not: { $regex: '[^]' } } }), ['']);
    assert.equals(await textsOf({ id: { $regex: '^d11$' } }), ['a']);
    assert.equals(await textsOf({ createdAt: { $regex: '' } }), []);
  });

  it('find literal text in any letter case', async () => {
    for (const text of [...TEXTS.filter((each) => !/[ſKςΣİ]/.test(each)), 'A.B', '% (OFF', '\0']) {
      const expected = TEXTS.filter((each) => each.toLowerCase().includes(text.toLowerCase()));
      assert.equals(await textsOf({ own: containing(text) }), expected);
    }
    assert.exception(() => containing({ $ne: '' }), { code: 'E_ARGUMENT' });
  });

  for (const [condition, message] of [
    [{ $regex: '(' }, /unterminated group/],
    [{ $regex: '\\Aa' }, /invalid escape/],
    [{ $regex: '[[:alpha:]]' }, /cannot be used/],
    [{ $regex: '(a)\\1' }, /backreference/],
    [{ $regex: 'a{256}' }, /more than 255/],
    [{ $regex: '(?<=a+)b' }, /fixed length/],
    [{ $regex: /a/y }, /flags/],
    [{ $regex: 1 }, /a string or a RegExp/],
    [{ $regex: 'a', $options: 'x' }, /letters/],
    [{ $options: 'i' }, /needs \$regex/],
    [{ $regex: '((a{255}){255}){255}' }, /too large/],
  ]) {
    it(`refuse ${message}`, () => rejects(doc.find({ own: condition }), 'E_ARGUMENT', message));
  }
});

describe('repository: filters of a list page', () => {
  let doc;
  before(async () => {
    const lines = opt(array({ price: opt(v.nullable(v.number)) }));
    const model = { id: idOf('doc'), token: opt(string), tags: opt(array(string)), lines };
    ({ doc } = await open({ doc: model }, { indexes: { doc: ['tags', 'lines.price'] } }));
    await doc.insert([
      { id: 'a', token: 'x', tags: ['t', 'u'], lines: [{}] },
      { id: 'b', token: '{"$ne":""}', tags: ['t'], lines: [{ price: 1 }, {}] },
      { id: 'c', tags: ['t'], lines: [{ price: 1 }] },
      { id: 'd', lines: [] },
      { id: 'e' },
    ]);
  });

  for (const [filter, ids, options] of [
    [{ 'lines.price': null }, 'abe'],
    [{ 'lines.price': { $ne: null } }, 'cd'],
    [{ 'lines.price': { $in: [null, 2] } }, 'abe'],
    [{ 'lines.price': { $nin: [null] } }, 'cd'],
    [{ 'lines.price': { $exists: false } }, 'ade'],
    [{ tags: { $all: ['u', 't'] } }, 'a'],
    [{ tags: { $all: [] } }, ''],
    [{ token: { $eq: { $ne: '' } } }, ''],
    [{ token: { $eq: { $regex: '' } } }, ''],
    [{ token: { $eq: ['x'] } }, ''],
    [{ id: { $eq: { $ne: '' } } }, ''],
    [{}, 'cd', { skip: 2, limit: 2 }],
    [{}, 'a', { skip: 1, after: 'c', sort: { id: -1 } }],
    [{ tags: 't' }, 'b', { skip: 1, limit: 1 }],
    [{}, '', { limit: 0 }],
  ]) {
    it(`find "${ids}" by ${JSON.stringify([filter, options])}`, async () =>
      assert.equals(idsOf(await doc.find(filter, options)).join(''), ids));
  }

  it('refuse a skip that is no count', () =>
    rejects(doc.find({}, { skip: '1' }), 'E_ARGUMENT', /"skip" to be an integer/, ['skip']));
});

describe('repository: ranges without an index', () => {
  const at = (time) => new Date(time);

  it('go by the key itself, whatever else in the record looks like it', async () => {
    const anything = opt(v.unknown);
    const { doc } = await open({
      doc: { id: idOf('doc'), first: anything, n: opt(v.one(v.number, v.date, string)) },
    });
    const decoys = [
      ...[0, at(0), [7], ',"n":7,', '{', '}', '\\', '@', '{"$date":'],
      ...[{ a: 0, n: 7 }, [{ a: 0, n: at(7) }], { ',"n': 7 }, { $date: 0, n: 7 }],
    ];
    const values = [undefined, '7', '@7', -1e21, 1e-7, 7, at(-1), at(7)];
    const docs = decoys.flatMap((first, i) =>
      values.flatMap((n, j) => [
        { id: `d${i}-${j}`, first, n },
        { n, first, id: `e${i}-${j}` },
        { id: `f${i}-${j}`, n, first },
      ]),
    );
    await doc.insert(docs);
    for (const bound of [-1e21, 0, 7, at(-1), at(7), at(8)]) {
      const expected = docs.filter(({ n }) => typeof n === typeof bound && n >= bound);
      assert.equals(idsOf(await doc.find({ n: { $gte: bound } })), idsOf(expected).sort());
    }
  });

  it('compare a stamp to the millisecond, with any Date', async () => {
    const { doc } = await open({ doc: { id: idOf('doc') } });
    const { createdAt } = await doc.insert({ id: 'd' });
    const bounds = [-8.64e15, createdAt - 1, +createdAt, 8.64e15].map(at);
    const countsOf = (operator) =>
      Promise.all(bounds.map((bound) => doc.count({ createdAt: { [operator]: bound } })));
    assert.equals(await countsOf('$gt'), [1, 1, 0, 0]);
    assert.equals(await countsOf('$lte'), [0, 0, 1, 1]);
  });

  it('page by a stamp, through its ties', async () => {
    const { doc } = await open({ doc: { id: idOf('doc'), n: v.integer } });
    await doc.insert([...'abcde'].map((id) => ({ id, n: 0 })));
    await doc.updateMany({ id: { $in: ['a', 'c'] } }, (record) => record.n++);
    const all = (await doc.find()).sort((a, b) => a.updatedAt - b.updatedAt).reverse();
    for (const [index, after] of all.entries()) {
      const page = await doc.find({}, { sort: { updatedAt: -1 }, after });
      assert.equals(idsOf(page), idsOf(all.slice(index + 1)));
    }
  });
});

describe('repository: include', () => {
  let repo;
  before(async () => {
    repo = await open({
      user: { id: idOf('user'), hash: v.secret(string) },
      tag: { id: idOf('tag') },
      post: {
        id: idOf('post'),
        userId: idOf('user'),
        editorId: opt(idOf('user')),
        lines: opt(array({ tagId: idOf('tag') })),
        about: opt(
          one({ is: literal('user'), ref: idOf('user') }, { is: literal('tag'), ref: idOf('tag') }),
        ),
      },
    });
    await repo.user.insert({ id: 'u', hash: 'hunter2' });
    await repo.tag.insert([{ id: 'a' }, { id: 'b' }]);
    await repo.post.insert([
      {
        id: 'p1',
        userId: 'u',
        lines: [{ tagId: 'b' }, { tagId: 'a' }],
        about: { is: 'tag', ref: 'a' },
      },
      { id: 'p2', userId: 'u', editorId: 'u', about: { is: 'user', ref: 'u' } },
    ]);
  });
  const include = { author: 'userId', editor: 'editorId', tags: 'lines.tagId', topic: 'about.ref' };

  it('adds the records that each kind of reference names', async () => {
    const posts = await repo.post.find({}, { include });
    assert.equals(
      posts.map(({ author, editor, tags, topic }) => [
        author.id,
        editor?.id,
        idsOf(tags),
        topic.id,
      ]),
      [
        ['u', undefined, ['b', 'a'], 'a'],
        ['u', 'u', [], 'u'],
      ],
    );
    assert.equals(idsOf(await repo.post.find({}, { include, after: posts[0] })), ['p2']);
    assert.isUndefined(await repo.post.get('p9', { include }));
  });

  it('gives readers, which keep their secrets', async () => {
    const post = await repo.post.get('p1', { include });
    assert.equals(dataOf(v.plain(post, { mask: true }).author), { id: 'u', hash: '[redacted]' });
    refuses(() => (post.author.hash = ''), 'Invalid assignment on read-only object');
    refuses(() => post.author.nmae, 'Invalid property "author.nmae"');
  });

  it('lets get be passed to map', async () =>
    assert.equals(idsOf(await Promise.all(['p1', 'p2'].map(repo.post.get))), ['p1', 'p2']));

  for (const [option, message] of [
    [{ author: 'usreId' }, /no enforced reference "usreId". Did you mean "userId"/],
    [{ userId: 'userId' }, /has that key already/],
    [{ author: true }, /the path of a reference/],
    [['userId'], /to be an object/],
  ]) {
    it(`refuses ${JSON.stringify(option)}`, () =>
      rejects(repo.post.find({}, { include: option }), 'E_ARGUMENT', message));
  }
});
