import type { Language, Noun } from './language.js';

// Messages get the name of a validator as English text, so this reads the names that have a regular
// shape. Any other may hold words of the user's, and is left as it is.

const LITERAL = /"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*n?|true|false|null|undefined/.source;
const LITERALS = new RegExp(`^((?:${LITERAL})(?:, (?:${LITERAL}))*)(?: or (${LITERAL}))?$`);
const BOUNDED = /^(\w+) (with length )?([<>]=? \S+(?: and [<>]=? \S+)*)$/;
const TYPE = /^(\w*(?: without an offset)?)(?: (address or )?(subnet))?/;

/** The members of `one(...)`: what lies between the commas that no quotes or brackets enclose. */
function membersOf(list: string): string[] {
  const members = [''];
  let depth = 0;
  for (const [token] of list.matchAll(/"(?:[^"\\]|\\.)*"|, |[^]/g)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token)) depth--;
    if (token === ', ' && !depth) members.push('');
    else members[members.length - 1] += token;
  }
  return members;
}

function nounOf(name: string, language: Language): string | undefined {
  const { nouns } = language;
  const noun = name === 'Object' || name === 'Array' ? name.toLowerCase() : name;
  if (Object.hasOwn(nouns, noun)) return nouns[noun as Noun];
  if (/^base(16|32|32hex|64|64url)$/.test(name)) return language.encoded(name);
  const Class = /^instance of (\S+)$/.exec(name)?.[1] ?? /^(Map|Set)$/.exec(name)?.[1];
  return Class && language.instance(Class);
}

function boundedNounOf(name: string, language: Language): string | undefined {
  const [match, type, ofLength, limits] = BOUNDED.exec(name) ?? [];
  const noun = match && nounOf(type, language);
  if (!noun) return undefined;
  const subject = ofLength ? `${language.length} ` : '';
  return `${noun} (${subject}${limits.replaceAll(' and ', ` ${language.and} `)})`;
}

/** The name of a validator in a language, in the form that `demands.be` needs, if it has one. */
export function translate(name: string, language: Language): string | undefined {
  const either = (...choices: (string | undefined)[]): string | undefined =>
    choices.every(Boolean) ? choices.join(` ${language.or} `) : undefined;

  const [literals, first, last] = LITERALS.exec(name) ?? [];
  if (literals) return last ? either(first, last) : first;
  const [widened, blank, inner] = /^(undefined|null) or (.+)$/.exec(name) ?? [];
  if (widened) return either(translate(inner, language), blank);
  const union = /^one\((.+)\)$/.exec(name)?.[1];
  if (union) return either(...membersOf(union).map((member) => translate(member, language)));
  return nounOf(name, language) ?? boundedNounOf(name, language);
}

/** The type or the format that a name starts with, without its bounds. */
export function translateType(name: string, language: Language): string | undefined {
  const [, type, orAddress, subnet] = TYPE.exec(name)!;
  const noun = nounOf(type, language);
  if (!noun || !subnet) return noun;
  return orAddress ? `${noun} ${language.or} ${language.subnet(noun)}` : language.subnet(noun);
}
