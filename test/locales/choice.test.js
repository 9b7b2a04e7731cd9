import { configure, integer, meta, schema, string } from 'holdtrue';
import { en, kaa, ru, uz } from 'holdtrue/locales';
import { assert } from '../support/referee.js';

const messageOf = (spec, value, locale) => schema(spec, { locale }).check(value)[0].message;

describe('choosing a locale', () => {
  afterEach(() => configure({ locale: undefined }));

  it('gives the default messages for en', () => {
    assert.equals(messageOf(string, 1, en), 'Expected string but got 1');
  });

  it('takes the catalogue of the process, unless a schema has its own', () => {
    configure({ locale: ru });
    assert.equals(messageOf(string, 1), 'Значение должно быть строкой, получено: 1');
    assert.equals(messageOf(string, 1, uz), 'Qiymat satr boʻlishi kerak, lekin 1 berildi');
  });

  it('overrides one message and keeps the others', () => {
    const locale = { ...ru, MISSING_REQUIRED: ({ path }) => `Заполните ${path}` };
    const issues = schema({ a: string, b: string }).check({ b: 1 }, { locale });
    assert.equals(
      issues.map(({ message }) => message),
      ['Заполните a', 'Поле «b» должно быть строкой, получено: 1'],
    );
  });

  it('puts a label in place of the path', () => {
    const spec = { age: meta(integer.min(18), { label: 'Возраст' }) };
    assert.equals(
      messageOf(spec, { age: 7 }, ru),
      'Поле «Возраст» должно быть не меньше 18, получено: 7',
    );
  });

  it('changes only the message of an issue', () => {
    const [issue] = schema({ a: integer.min(1) }).check({ a: 0 }, { locale: kaa });
    assert.equals(
      [issue.code, issue.path, issue.expected],
      ['NUMBER_TOO_SMALL', ['a'], 'integer >= 1'],
    );
  });
});
