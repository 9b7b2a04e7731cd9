import type { Direction } from '../../../types/json-schema.js';
import { conjunctsOf, derived, type Keywords, type Subschema } from './subschema.js';

/** The annotation of the properties that do not travel in each direction. */
export const BARRED_BY = { request: 'readOnly', response: 'writeOnly' } as const;

/** Makes the properties that do not travel in a direction refused, and no longer required. */
export function direct(subschemas: readonly Subschema[], direction: Direction): void {
  const isBarred = (member: Subschema): boolean =>
    conjunctsOf(member).some(({ annotations }) => annotations[BARRED_BY[direction]] === true);
  const absence = `absent from a ${direction}`;
  for (const { keywords } of subschemas) {
    for (const [key, member] of keywords.properties ?? []) {
      if (!isBarred(member)) continue;
      keywords.properties!.set(key, { ...derived(member.location, {}), impossible: true, absence });
    }
  }
  // Members go first, so that one that has relaxed itself needs no copy.
  const membersFirst = new Set(subschemas.flatMap((each) => conjunctsOf(each).reverse()));
  for (const subschema of membersFirst) {
    const barred = barredKeys(subschema);
    if (barred.length) subschema.keywords = notRequiring(subschema, barred).keywords;
  }
}

function barredKeys(subschema: Subschema): string[] {
  return conjunctsOf(subschema)
    .flatMap(({ keywords }) => [...(keywords.properties ?? [])])
    .filter(([, member]) => member.absence)
    .map(([key]) => key);
}

/**
 * One member of `allOf` may require what another bars. That member can be in use elsewhere too, so
 * it is copied, not changed.
 */
function notRequiring(subschema: Subschema, inherited: readonly string[]): Subschema {
  const barred = [...new Set([...inherited, ...barredKeys(subschema)])];
  const { keywords } = subschema;
  const changes: Keywords = {};
  if (keywords.required?.some((key) => barred.includes(key)))
    changes.required = keywords.required.filter((key) => !barred.includes(key));
  for (const keyword of ['$ref', 'then', 'else'] as const) {
    const relaxed = keywords[keyword] && notRequiring(keywords[keyword], barred);
    if (relaxed && relaxed !== keywords[keyword]) changes[keyword] = relaxed;
  }
  for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
    const members = keywords[keyword] ?? [];
    const relaxed = members.map((member) => notRequiring(member, barred));
    if (relaxed.some((member, index) => member !== members[index])) changes[keyword] = relaxed;
  }
  if (!Object.keys(changes).length) return subschema;
  return { ...subschema, keywords: { ...keywords, ...changes } };
}
