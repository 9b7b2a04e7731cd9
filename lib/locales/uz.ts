// Written by a language model. No native speaker has reviewed it.
import type { MessageFacts } from '../../types/issue.js';
import { catalogueOf } from './catalogue.js';
import type { Catalogue, Language } from './language.js';

const subject = (path: string): string => (path ? `«${path}» maydoni` : 'Qiymat');
const where = (path: string): string => (path ? ` («${path}»)` : '');
const keyName = ({ key, path }: MessageFacts): string =>
  `«${key}» kaliti${where(path === key ? '' : path)}`;

const uzbek: Language = {
  nouns: {
    string: 'satr',
    number: 'son',
    integer: 'butun son',
    bigint: 'bigint turidagi son',
    boolean: 'mantiqiy qiymat',
    symbol: 'symbol turidagi qiymat',
    function: 'funksiya',
    date: 'sana',
    object: 'obyekt',
    array: 'massiv',
    defined: 'berilgan',
    'JSON text': 'JSON formatidagi matn',
    email: 'elektron pochta manzili',
    url: 'URL manzil',
    uuid: 'UUID identifikatori',
    hostname: 'xost nomi',
    ip: 'IP manzil',
    ipv4: 'IPv4 manzil',
    ipv6: 'IPv6 manzil',
    dataUrl: 'data: sxemasidagi URL manzil',
    ascii: 'ASCII belgilaridan iborat satr',
    isoDate: 'YYYY-MM-DD formatidagi sana',
    isoTime: 'ISO 8601 formatidagi vaqt (vaqt mintaqasi bilan)',
    isoDateTime: 'ISO 8601 formatidagi sana va vaqt (vaqt mintaqasi bilan)',
    'isoTime without an offset': 'ISO 8601 formatidagi vaqt (vaqt mintaqasisiz)',
    'isoDateTime without an offset': 'ISO 8601 formatidagi sana va vaqt (vaqt mintaqasisiz)',
    isoDuration: 'ISO 8601 formatidagi davomiylik',
    duration: 'davomiylik',
    byteSize: 'hajm',
    e164: 'xalqaro formatdagi telefon raqami',
    creditCard: 'bank kartasi raqami',
  },
  encoded: (encoding) => `${encoding} usulida kodlangan satr`,
  subnet: (address) => `prefiks uzunligi koʻrsatilgan ${address}`,
  instance: (name) => `${name} sinfining obyekti`,
  restricted: (noun, options) => `${options} cheklovlariga mos ${noun}`,
  inUnits: (noun, units) => `${units} birliklaridan birida yozilgan ${noun}`,
  or: 'yoki',
  and: 'va',
  length: 'uzunligi',
  demands: {
    be: (noun) => `${noun} boʻlishi kerak`,
    notBe: (noun) => `${noun} boʻlmasligi kerak`,
    satisfy: (rule) => `«${rule}» shartiga mos kelishi kerak`,
    min: (limit) => `kamida ${limit} boʻlishi kerak`,
    max: (limit) => `koʻpi bilan ${limit} boʻlishi kerak`,
    above: (limit) => `${limit} dan katta boʻlishi kerak`,
    below: (limit) => `${limit} dan kichik boʻlishi kerak`,
    multipleOf: (step) => `${step} ga karrali boʻlishi kerak`,
    minCharacters: (count) => `kamida ${count} ta belgidan iborat boʻlishi kerak`,
    maxCharacters: (count) => `koʻpi bilan ${count} ta belgidan iborat boʻlishi kerak`,
    minItems: (count) => `kamida ${count} ta elementdan iborat boʻlishi kerak`,
    maxItems: (count) => `koʻpi bilan ${count} ta elementdan iborat boʻlishi kerak`,
    regexp: (pattern) => `${pattern} andozasiga mos kelishi kerak`,
    startsWith: (text) => `${text} bilan boshlanishi kerak`,
    endsWith: (text) => `${text} bilan tugashi kerak`,
    includes: (text) => `${text} matnini oʻz ichiga olishi kerak`,
    notBefore: (date) => `${date} sanasidan oldin boʻlmasligi kerak`,
    notAfter: (date) => `${date} sanasidan keyin boʻlmasligi kerak`,
    uniqueBy: (key) => `«${key}» qiymati takrorlanmaydigan elementlardan iborat boʻlishi kerak`,
    unique: 'takrorlanmaydigan elementlardan iborat boʻlishi kerak',
    distinctKey: 'oʻzgartirilgandan keyin boshqa kalit bilan bir xil boʻlmasligi kerak',
    past: 'oʻtmishdagi sana boʻlishi kerak',
    future: 'kelajakdagi sana boʻlishi kerak',
  },
  reasons: {
    'a plain value, not an accessor': 'getter va setterlar qoʻllab-quvvatlanmaydi',
    'data that is not frozen': 'maʼlumotlar muzlatilgan',
    'a transaction that is not async': 'tranzaksiya asinxron boʻlishi mumkin emas',
    'a valid array length': 'massiv uzunligi notoʻgʻri',
    'an ordinary property, with no change of prototype or attributes':
      'prototip va xossa atributlarini oʻzgartirib boʻlmaydi',
  },
  wrongValue: ({ path, actual }, demand) => `${subject(path)} ${demand}, lekin ${actual} berildi`,
  wrongKey: (facts, demand) => `${keyName(facts)} ${demand}`,
  wrongChange: ({ path }, reason) => `Ruxsat etilmagan oʻzgarish${where(path)}: ${reason}`,
  messages: {
    MISSING_REQUIRED: ({ path }) => `Majburiy «${path}» maydoni yoʻq`,
    ADDITIONAL_PROPERTY: ({ path }) => `«${path}» maydoniga ruxsat berilmagan`,
    READ_ONLY: () => 'Faqat oʻqish uchun moʻljallangan obyektni oʻzgartirib boʻlmaydi',
    NESTED_WRITE: ({ path }) =>
      `Boshqa oʻzgarish paytida maʼlumotlarni oʻzgartirib boʻlmaydi${where(path)}`,
    LISTENER_LOOP: () => 'Tinglovchilar maʼlumotlarni cheksiz siklda oʻzgartirmoqda',
    INVALID_PATCH: ({ path }) => `JSON Patch amali notoʻgʻri${where(path)}`,
    ASYNC_RULE: ({ path }) =>
      `Asinxron qoida${where(path)}: refineAsync va parseAsync funksiyalaridan foydalaning`,
    TOO_DEEP: ({ path }) => `Maʼlumotlarda sikl bor yoki ular juda chuqur joylashgan${where(path)}`,
    deleteRequired: ({ path }) => `Majburiy «${path}» maydonini oʻchirib boʻlmaydi`,
    deleteReadOnly: () => 'Faqat oʻqish uchun moʻljallangan obyekt maydonini oʻchirib boʻlmaydi',
    arrayIndex: ({ path }) => `Massiv indeksi notoʻgʻri: «${path}»`,
    integerKey: (facts) => `${keyName(facts)} butun son koʻrinishida yozilishi kerak`,
    brokenRule: ({ path, expected }) => `${subject(path)} «${expected}» shartini buzadi`,
  },
};

/**
 * The messages in Uzbek, in Latin script. The translation is model-written.
 *
 * @example
 * configure({ locale: uz });
 */
export const uz: Catalogue = /* @__PURE__ */ catalogueOf(uzbek);
