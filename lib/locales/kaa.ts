// Written by a language model. No native speaker has reviewed it.
import type { MessageFacts } from '../../types/issue.js';
import { catalogueOf } from './catalogue.js';
import type { Catalogue, Language } from './language.js';

const subject = (path: string): string => (path ? `«${path}» maydanı` : 'Mánis');
const where = (path: string): string => (path ? ` («${path}»)` : '');
const keyName = ({ key, path }: MessageFacts): string =>
  `«${key}» gilti${where(path === key ? '' : path)}`;

// A case ending follows the sound of the word before it, so it goes on a noun, never on a limit.
const karakalpak: Language = {
  nouns: {
    string: 'qatar',
    number: 'san',
    integer: 'pútin san',
    bigint: 'bigint túrindegi san',
    boolean: 'logikalıq mánis',
    symbol: 'symbol túrindegi mánis',
    function: 'funkciya',
    date: 'sáne',
    object: 'obyekt',
    array: 'massiv',
    defined: 'berilgen',
    'JSON text': 'JSON formatındaǵı tekst',
    email: 'elektron pochta mánzili',
    url: 'URL mánzil',
    uuid: 'UUID identifikatorı',
    hostname: 'xost atı',
    ip: 'IP mánzil',
    ipv4: 'IPv4 mánzil',
    ipv6: 'IPv6 mánzil',
    dataUrl: 'data: sxemasındaǵı URL mánzil',
    ascii: 'ASCII belgilerinen ibarat qatar',
    isoDate: 'YYYY-MM-DD formatındaǵı sáne',
    isoTime: 'ISO 8601 formatındaǵı waqıt (waqıt zonası menen)',
    isoDateTime: 'ISO 8601 formatındaǵı sáne hám waqıt (waqıt zonası menen)',
    'isoTime without an offset': 'ISO 8601 formatındaǵı waqıt (waqıt zonasısız)',
    'isoDateTime without an offset': 'ISO 8601 formatındaǵı sáne hám waqıt (waqıt zonasısız)',
    isoDuration: 'ISO 8601 formatındaǵı dawamlılıq',
    duration: 'dawamlılıq',
    byteSize: 'kólem',
    e164: 'xalıqaralıq formattaǵı telefon nomeri',
    creditCard: 'bank kartasınıń nomeri',
  },
  encoded: (encoding) => `${encoding} usılında kodlanǵan qatar`,
  subnet: (address) => `prefiks uzınlıǵı kórsetilgen ${address}`,
  instance: (name) => `${name} klasınıń obyekti`,
  restricted: (noun, options) => `${options} sheklewlerine sáykes ${noun}`,
  inUnits: (noun, units) => `${units} birlikleriniń birinde jazılǵan ${noun}`,
  or: 'yamasa',
  and: 'hám',
  length: 'uzınlıǵı',
  demands: {
    be: (noun) => `${noun} bolıwı kerek`,
    notBe: (noun) => `${noun} bolmawı kerek`,
    satisfy: (rule) => `«${rule}» shártine sáykes keliwi kerek`,
    min: (limit) => `keminde ${limit} bolıwı kerek`,
    max: (limit) => `kóbi menen ${limit} bolıwı kerek`,
    above: (limit) => `${limit} sanınan úlken bolıwı kerek`,
    below: (limit) => `${limit} sanınan kishi bolıwı kerek`,
    multipleOf: (step) => `${step} sanına eseli bolıwı kerek`,
    minCharacters: (count) => `keminde ${count} belgiden ibarat bolıwı kerek`,
    maxCharacters: (count) => `kóbi menen ${count} belgiden ibarat bolıwı kerek`,
    minItems: (count) => `keminde ${count} elementten ibarat bolıwı kerek`,
    maxItems: (count) => `kóbi menen ${count} elementten ibarat bolıwı kerek`,
    regexp: (pattern) => `${pattern} úlgisine sáykes keliwi kerek`,
    startsWith: (text) => `${text} menen baslanıwı kerek`,
    endsWith: (text) => `${text} menen tamamlanıwı kerek`,
    includes: (text) => `${text} tekstin óz ishine alıwı kerek`,
    notBefore: (date) => `${date} sánesinen aldın bolmawı kerek`,
    notAfter: (date) => `${date} sánesinen keyin bolmawı kerek`,
    uniqueBy: (key) => `«${key}» mánisi qaytalanbaytuǵın elementlerden ibarat bolıwı kerek`,
    unique: 'qaytalanbaytuǵın elementlerden ibarat bolıwı kerek',
    distinctKey: 'túrlendirilgennen keyin basqa gilt penen birdey bolmawı kerek',
    past: 'ótmishtegi sáne bolıwı kerek',
    future: 'keleshektegi sáne bolıwı kerek',
  },
  reasons: {
    'a plain value, not an accessor': 'getter hám setterler qollap-quwatlanbaydı',
    'data that is not frozen': 'maǵlıwmatlar muzlatılǵan',
    'a transaction that is not async': 'tranzakciya asinxron bolıwı múmkin emes',
    'a valid array length': 'massiv uzınlıǵı nadurıs',
    'an ordinary property, with no change of prototype or attributes':
      'prototipti hám qásiyet atributların ózgertiwge bolmaydı',
  },
  wrongValue: ({ path, actual }, demand) => `${subject(path)} ${demand}, biraq ${actual} berildi`,
  wrongKey: (facts, demand) => `${keyName(facts)} ${demand}`,
  wrongChange: ({ path }, reason) => `Ruqsat etilmegen ózgeris${where(path)}: ${reason}`,
  messages: {
    MISSING_REQUIRED: ({ path }) => `Májbúriy «${path}» maydanı joq`,
    ADDITIONAL_PROPERTY: ({ path }) => `«${path}» maydanına ruqsat berilmegen`,
    READ_ONLY: () => 'Tek oqıw ushın arnalǵan obyektti ózgertiwge bolmaydı',
    NESTED_WRITE: ({ path }) =>
      `Basqa ózgeris waqtında maǵlıwmatlardı ózgertiwge bolmaydı${where(path)}`,
    LISTENER_LOOP: () => 'Tıńlawshılar maǵlıwmatlardı sheksiz ciklde ózgertip atır',
    INVALID_PATCH: ({ path }) => `JSON Patch ámeli nadurıs${where(path)}`,
    ASYNC_RULE: ({ path }) =>
      `Asinxron qaǵıyda${where(path)}: refineAsync hám parseAsync funkciyaların paydalanıń`,
    TOO_DEEP: ({ path }) =>
      `Maǵlıwmatlarda cikl bar yamasa olar júdá tereń jaylasqan${where(path)}`,
    deleteRequired: ({ path }) => `Májbúriy «${path}» maydanın óshiriwge bolmaydı`,
    deleteReadOnly: () => 'Tek oqıw ushın arnalǵan obyekttiń maydanın óshiriwge bolmaydı',
    arrayIndex: ({ path }) => `Massiv indeksi nadurıs: «${path}»`,
    integerKey: (facts) => `${keyName(facts)} pútin san túrinde jazılıwı kerek`,
    brokenRule: ({ path, expected }) => `${subject(path)} «${expected}» shártin buzadı`,
  },
};

/**
 * The messages in Karakalpak, in Latin script. The translation is model-written.
 *
 * @example
 * configure({ locale: kaa });
 */
export const kaa: Catalogue = /* @__PURE__ */ catalogueOf(karakalpak);
