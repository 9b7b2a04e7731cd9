import * as h from 'holdtrue';
import { base64, email, ip, ipv4, url } from 'holdtrue/formats';
import { en, kaa, ru, uz } from 'holdtrue/locales';
import { thrownBy } from '../support/expect.js';
import { assert } from '../support/referee.js';

const { array, date, integer, literal, number, object, one, schema, string } = h;
const EPOCH = new Date(0);
const DAY = '"1970-01-02T00:00:00.000Z"';

const messageOf = (spec, value, locale, options) =>
  schema(spec, { locale, ...options }).safeParse(value).error.message;

/** A validator, a value that it refuses, and the Russian message without its first word. */
const VALUES = [
  [string, 1, 'должно быть строкой, получено: 1'],
  [integer.range(1, 9), 'x', 'должно быть целым числом (>= 1 и <= 9), получено: "x"'],
  [string.regexp(/a/), 1, 'должно быть строкой, получено: 1'],
  [object({}), [], 'должно быть объектом, получено: []'],
  [array(string), {}, 'должно быть массивом, получено: {}'],
  [h.setOf(string), 1, 'должно быть экземпляром Set, получено: 1'],
  [h.instance(URL), 1, 'должно быть экземпляром URL, получено: 1'],
  [h.defined, undefined, 'должно быть задано, получено: undefined'],
  [integer.min(0), 1.5, 'должно быть целым числом, получено: 1.5'],
  [number.min(1), 0, 'должно быть не меньше 1, получено: 0'],
  [number.range(1, 2), 3, 'должно быть не больше 2, получено: 3'],
  [number.above(1), 1, 'должно быть больше 1, получено: 1'],
  [number.below(1), 1, 'должно быть меньше 1, получено: 1'],
  [number.multipleOf(0.5), 0.7, 'должно быть кратно 0.5, получено: 0.7'],
  [string.length.min(21), '', 'должно содержать не менее 21 символа, получено: ""'],
  [string.length.min(11), '', 'должно содержать не менее 11 символов, получено: ""'],
  [string.length.max(1), 'ab', 'должно содержать не более 1 символа, получено: "ab"'],
  [string.regexp(/^a/i), 'b', 'должно соответствовать шаблону /^a/i, получено: "b"'],
  [string.startsWith('a'), 'b', 'должно начинаться с "a", получено: "b"'],
  [string.endsWith('a'), 'b', 'должно заканчиваться на "a", получено: "b"'],
  [string.includes('a'), 'b', 'должно содержать "a", получено: "b"'],
  [array(number).length.min(2), [], 'должно содержать не менее 2 элементов, получено: []'],
  [h.tuple([number]), [1, 2], 'должно содержать не более 1 элемента, получено: [1,2]'],
  [h.map(string, number).size.min(1), {}, 'должно содержать не менее 1 элемента, получено: {}'],
  [
    h.map(string, number).size.max(0),
    { a: 1 },
    'должно содержать не более 0 элементов, получено: {"a":1}',
  ],
  [array(number).unique(), [1, 1], 'не должно содержать повторяющихся элементов, получено: [1,1]'],
  [
    array({ id: number }).unique('id'),
    [{ id: 1 }, { id: 1 }],
    'не должно содержать элементов с одинаковым «id», получено: [{"id":1},{"id":1}]',
  ],
  [
    date.max(EPOCH),
    new Date(864e5),
    `должно быть датой не позже 1970-01-01T00:00:00.000Z, получено: ${DAY}`,
  ],
  [
    date.min(new Date(2 * 864e5)),
    new Date(864e5),
    `должно быть датой не раньше 1970-01-03T00:00:00.000Z, получено: ${DAY}`,
  ],
  [date.future, new Date(864e5), `должно быть датой в будущем, получено: ${DAY}`],
  [
    date.past,
    new Date('2999-01-01'),
    'должно быть датой в прошлом, получено: "2999-01-01T00:00:00.000Z"',
  ],
  [literal('a', 2, null), 1, 'должно быть "a", 2 или null, получено: 1'],
  [literal('this or that', 'x'), 1, 'должно быть "this or that" или "x", получено: 1'],
  [
    one(string, integer.min(1)),
    true,
    'должно быть строкой или целым числом (>= 1), получено: true',
  ],
  [
    one(h.opt(number), string.length.max(2)),
    true,
    'должно быть числом или undefined или строкой (длина <= 2), получено: true',
  ],
  [
    one(literal('a, b', 'c', 'd'), number),
    true,
    'должно быть "a, b" или "c" или "d" или числом, получено: true',
  ],
  [
    one(array(string), number),
    true,
    'должно удовлетворять условию «one([string], number)», получено: true',
  ],
  [h.not(string), 'a', 'не должно быть строкой, получено: "a"'],
  [
    h.validator(() => false, 'string of even length'),
    1,
    'должно удовлетворять условию «string of even length», получено: 1',
  ],
  [
    h.refine(number, function odd() {}, { code: 'EVEN' }),
    2,
    'должно удовлетворять условию «number satisfying odd», получено: 2',
  ],
  [h.json(number), '{', 'должно быть текстом в формате JSON, получено: "{"'],
  [email.length.max(9), 'a', 'должно быть адресом электронной почты, получено: "a"'],
  [base64, 'a', 'должно быть строкой в кодировке base64, получено: "a"'],
  [ipv4.with({ cidr: true }), 'a', 'должно быть IPv4-адресом с длиной префикса, получено: "a"'],
  [
    ip.with({ cidr: 'optional' }),
    1,
    'должно быть IP-адресом или IP-адресом с длиной префикса, получено: 1',
  ],
  [
    url.with({ protocols: 'https' }),
    'a:b',
    'должно быть URL-адресом с ограничениями {"protocols":"https"}, получено: "a:b"',
  ],
];

const reader = (locale) => schema({ a: number }, { locale }).read({ a: 1 });
const writer = (locale, data = { a: 1, list: [] }) =>
  schema({ a: number, list: array(number) }, { locale }).write(data);
const range = h.refine(
  { lo: number, hi: number },
  function ordered({ lo, hi }) {
    return lo <= hi;
  },
  { path: ['hi'] },
);
const nested = h.lazy(() => array(nested));

/** Something that throws, and its Russian message. */
const OPERATIONS = [
  [(locale) => schema({ a: number })({}, { locale }), 'Отсутствует обязательное поле «a»'],
  [(locale) => reader(locale).b, 'Недопустимое поле «b»'],
  [(locale) => (reader(locale).a = 2), 'Нельзя изменить объект, доступный только для чтения'],
  [
    (locale) => delete reader(locale).a,
    'Нельзя удалить поле объекта, доступного только для чтения',
  ],
  [(locale) => delete writer(locale).a, 'Нельзя удалить обязательное поле «a»'],
  [(locale) => (writer(locale).list.x = 1), 'Недопустимый индекс массива в «list[x]»'],
  [
    (locale) => schema(h.map(literal('a'), number))({ b: 1 }, { locale }),
    'Имя ключа «b» должно быть "a"',
  ],
  [
    (locale) => schema({ m: h.map(integer, number) })({ m: { b: 1 } }, { locale }),
    'Имя ключа «b» в «m.b» должно быть записью целого числа',
  ],
  [
    (locale) => schema(h.map(h.lowercased(string), number)).parse({ a: 1, A: 2 }, { locale }),
    'Поле «A» не должно совпадать с другим ключом после преобразования, получено: "A"',
  ],
  [
    (locale) => schema(range)({ lo: 2, hi: 1 }, { locale }),
    'Поле «hi» нарушает условие «{lo:number, hi:number} satisfying ordered»',
  ],
  [
    (locale) => schema(nested)([[]], { locale, limits: { depth: 1 } }),
    'Данные в «[0]» содержат цикл или вложены слишком глубоко',
  ],
  [
    (locale) => schema(h.refineAsync(number, () => true))(1, { locale }),
    'Асинхронное правило: используйте refineAsync и parseAsync',
  ],
  [
    (locale) => (writer(locale, Object.freeze({ a: 1 })).a = 2),
    'Недопустимое изменение в «a»: данные заморожены',
  ],
  [
    (locale) => Object.defineProperty(writer(locale), 'a', { get: () => 1 }),
    'Недопустимое изменение в «a»: геттеры и сеттеры не поддерживаются',
  ],
  [
    (locale) => Object.setPrototypeOf(writer(locale), null),
    'Недопустимое изменение: нельзя менять прототип и атрибуты свойств',
  ],
  [
    (locale) => (writer(locale).list.length = -1),
    'Недопустимое изменение в «list.length»: неверная длина массива',
  ],
  [
    (locale) => h.transaction(writer(locale), async () => {}),
    'Недопустимое изменение: транзакция не может быть асинхронной',
  ],
];

describe('ru', () => {
  for (const [spec, value, message] of VALUES) {
    it(`says that the value ${message}`, () => {
      assert.equals(messageOf(spec, value, ru), `Значение ${message}`);
    });
  }
  for (const [operation, message] of OPERATIONS) {
    it(`says "${message}"`, () => assert.equals(thrownBy(() => operation(ru)).message, message));
  }
});

describe('uz and kaa', () => {
  const person = {
    name: string.length.min(2),
    age: integer.min(18),
    role: literal('a', 'b'),
    mail: email,
    id: string,
  };
  const messages = (locale) =>
    schema(person)
      .check({ name: 'A', age: 7, role: 'c', mail: 1 }, { locale })
      .map(({ message }) => message);

  it('word the bound, the type and the choices in Uzbek', () => {
    assert.equals(messages(uz), [
      '«name» maydoni kamida 2 ta belgidan iborat boʻlishi kerak, lekin "A" berildi',
      '«age» maydoni kamida 18 boʻlishi kerak, lekin 7 berildi',
      '«role» maydoni "a" yoki "b" boʻlishi kerak, lekin "c" berildi',
      '«mail» maydoni elektron pochta manzili boʻlishi kerak, lekin 1 berildi',
      'Majburiy «id» maydoni yoʻq',
    ]);
  });

  it('word them in Karakalpak', () => {
    assert.equals(messages(kaa), [
      '«name» maydanı keminde 2 belgiden ibarat bolıwı kerek, biraq "A" berildi',
      '«age» maydanı keminde 18 bolıwı kerek, biraq 7 berildi',
      '«role» maydanı "a" yamasa "b" bolıwı kerek, biraq "c" berildi',
      '«mail» maydanı elektron pochta mánzili bolıwı kerek, biraq 1 berildi',
      'Májbúriy «id» maydanı joq',
    ]);
  });
});

for (const [name, locale] of Object.entries({ ru, uz, kaa })) {
  describe(`the catalogue ${name}`, () => {
    const ids = [...new Set([...Object.keys(h.codes), ...Object.keys(en)])].sort();

    it('has a message for every code and form', () => {
      assert.equals(Object.keys(locale).sort(), ids);
    });

    it('words every message when it does not know the bound', () => {
      for (const bound of [undefined, { name: 'constructor', limit: 1 }]) {
        const facts = { path: 'a', key: 'a', expected: '#', actual: '1', bound };
        assert.equals(
          ids.filter((id) => /undefined|\[object/.test(locale[id](facts))),
          [],
        );
      }
    });

    it('tells apart the faults that Russian tells apart, with the same numbers and texts', () => {
      const messagesIn = (catalogue) => [
        ...VALUES.map(([spec, value]) => messageOf(spec, value, catalogue)),
        ...OPERATIONS.map(([operation]) => thrownBy(() => operation(catalogue)).message),
      ];
      const details = (message) => message.match(/"[^"]*"|«[^»]*»|\d+/g)?.sort();
      assert.equals(new Set(messagesIn(locale)).size, new Set(messagesIn(ru)).size);
      assert.equals(messagesIn(locale).map(details), messagesIn(ru).map(details));
    });

    it('shows neither a secret nor a redacted value', () => {
      for (const spec of [email, number, string.length.max(2), literal('a'), h.not(string)]) {
        const masked = messageOf(spec, 'hunter2', locale).replace('"hunter2"', '[redacted]');
        assert.equals(messageOf(h.secret(spec), 'hunter2', locale), masked);
        assert.equals(messageOf(spec, 'hunter2', locale, { redact: true }), masked);
      }
    });
  });
}
