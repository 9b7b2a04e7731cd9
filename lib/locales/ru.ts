// Written by a language model. No native speaker has reviewed it.
import type { MessageFacts } from '../../types/issue.js';
import { catalogueOf } from './catalogue.js';
import type { Catalogue, Language } from './language.js';

const subject = (path: string): string => (path ? `Поле «${path}»` : 'Значение');
const where = (path: string): string => (path ? ` в «${path}»` : '');
const keyName = ({ key, path }: MessageFacts): string =>
  `Имя ключа «${key}»${where(path === key ? '' : path)}`;

/** A count in the genitive, which follows «не менее» and «не более»: 1 and 21 take the singular. */
const counted = (count: number, stem: string): string =>
  `${count} ${stem}${count % 10 === 1 && count % 100 !== 11 ? 'а' : 'ов'}`;

// Every subject is neuter, so that one form of each demand serves; nouns are in the instrumental.
const russian: Language = {
  nouns: {
    string: 'строкой',
    number: 'числом',
    integer: 'целым числом',
    bigint: 'числом типа bigint',
    boolean: 'логическим значением',
    symbol: 'значением типа symbol',
    function: 'функцией',
    date: 'датой',
    object: 'объектом',
    array: 'массивом',
    defined: 'задано',
    'JSON text': 'текстом в формате JSON',
    email: 'адресом электронной почты',
    url: 'URL-адресом',
    uuid: 'идентификатором UUID',
    hostname: 'именем хоста',
    ip: 'IP-адресом',
    ipv4: 'IPv4-адресом',
    ipv6: 'IPv6-адресом',
    dataUrl: 'URL-адресом со схемой data:',
    ascii: 'строкой из символов ASCII',
    isoDate: 'датой в формате ГГГГ-ММ-ДД',
    isoTime: 'временем в формате ISO 8601 с часовым поясом',
    isoDateTime: 'датой и временем в формате ISO 8601 с часовым поясом',
    'isoTime without an offset': 'временем в формате ISO 8601 без часового пояса',
    'isoDateTime without an offset': 'датой и временем в формате ISO 8601 без часового пояса',
    isoDuration: 'длительностью в формате ISO 8601',
    duration: 'длительностью',
    byteSize: 'размером',
    e164: 'номером телефона в международном формате',
    creditCard: 'номером банковской карты',
  },
  encoded: (encoding) => `строкой в кодировке ${encoding}`,
  subnet: (address) => `${address} с длиной префикса`,
  instance: (name) => `экземпляром ${name}`,
  restricted: (noun, options) => `${noun} с ограничениями ${options}`,
  inUnits: (noun, units) => `${noun} в одной из единиц (${units})`,
  or: 'или',
  and: 'и',
  length: 'длина',
  demands: {
    be: (noun) => `должно быть ${noun}`,
    notBe: (noun) => `не должно быть ${noun}`,
    satisfy: (rule) => `должно удовлетворять условию «${rule}»`,
    min: (limit) => `должно быть не меньше ${limit}`,
    max: (limit) => `должно быть не больше ${limit}`,
    above: (limit) => `должно быть больше ${limit}`,
    below: (limit) => `должно быть меньше ${limit}`,
    multipleOf: (step) => `должно быть кратно ${step}`,
    minCharacters: (count) => `должно содержать не менее ${counted(count, 'символ')}`,
    maxCharacters: (count) => `должно содержать не более ${counted(count, 'символ')}`,
    minItems: (count) => `должно содержать не менее ${counted(count, 'элемент')}`,
    maxItems: (count) => `должно содержать не более ${counted(count, 'элемент')}`,
    regexp: (pattern) => `должно соответствовать шаблону ${pattern}`,
    startsWith: (text) => `должно начинаться с ${text}`,
    endsWith: (text) => `должно заканчиваться на ${text}`,
    includes: (text) => `должно содержать ${text}`,
    notBefore: (date) => `должно быть датой не раньше ${date}`,
    notAfter: (date) => `должно быть датой не позже ${date}`,
    uniqueBy: (key) => `не должно содержать элементов с одинаковым «${key}»`,
    unique: 'не должно содержать повторяющихся элементов',
    distinctKey: 'не должно совпадать с другим ключом после преобразования',
    past: 'должно быть датой в прошлом',
    future: 'должно быть датой в будущем',
  },
  reasons: {
    'a plain value, not an accessor': 'геттеры и сеттеры не поддерживаются',
    'data that is not frozen': 'данные заморожены',
    'a transaction that is not async': 'транзакция не может быть асинхронной',
    'a valid array length': 'неверная длина массива',
    'an ordinary property, with no change of prototype or attributes':
      'нельзя менять прототип и атрибуты свойств',
  },
  wrongValue: ({ path, actual }, demand) => `${subject(path)} ${demand}, получено: ${actual}`,
  wrongKey: (facts, demand) => `${keyName(facts)} ${demand}`,
  wrongChange: ({ path }, reason) => `Недопустимое изменение${where(path)}: ${reason}`,
  messages: {
    MISSING_REQUIRED: ({ path }) => `Отсутствует обязательное поле «${path}»`,
    ADDITIONAL_PROPERTY: ({ path }) => `Недопустимое поле «${path}»`,
    READ_ONLY: () => 'Нельзя изменить объект, доступный только для чтения',
    NESTED_WRITE: ({ path }) => `Нельзя менять данные${where(path)} во время другого изменения`,
    LISTENER_LOOP: () => 'Обработчики изменяют данные в бесконечном цикле',
    INVALID_PATCH: ({ path }) => `Недопустимая операция JSON Patch${where(path)}`,
    ASYNC_RULE: ({ path }) =>
      `Асинхронное правило${where(path)}: используйте refineAsync и parseAsync`,
    TOO_DEEP: ({ path }) => `Данные${where(path)} содержат цикл или вложены слишком глубоко`,
    deleteRequired: ({ path }) => `Нельзя удалить обязательное поле «${path}»`,
    deleteReadOnly: () => 'Нельзя удалить поле объекта, доступного только для чтения',
    arrayIndex: ({ path }) => `Недопустимый индекс массива в «${path}»`,
    integerKey: (facts) => `${keyName(facts)} должно быть записью целого числа`,
    brokenRule: ({ path, expected }) => `${subject(path)} нарушает условие «${expected}»`,
  },
};

/**
 * The messages in Russian. The translation is model-written.
 *
 * @example
 * configure({ locale: ru });
 */
export const ru: Catalogue = /* @__PURE__ */ catalogueOf(russian);
