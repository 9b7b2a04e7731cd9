import { refuseKeyword } from '../error.js';
import type { Subschema } from './subschema.js';

/** The subschemas that may be applied to the very value that this one is. */
function inPlace({ keywords }: Subschema): Subschema[] {
  const { $ref, not, allOf = [], anyOf = [], oneOf = [], dependentSchemas } = keywords;
  const conditional = keywords.if ? [keywords.if, keywords.then, keywords.else] : [];
  return [
    ...[$ref, not, ...conditional].filter((each) => !!each),
    ...allOf.concat(anyOf, oneOf),
    ...(dependentSchemas?.values() ?? []),
  ];
}

/** Refuses references that lead back to where they are without going into the data. */
export function refuseLoops(subschemas: readonly Subschema[]): void {
  const cleared = new Set<Subschema>();
  // The way from a start to here, with what is left to try at each step. It may outgrow the stack.
  const way = new Map<Subschema, Subschema[]>();
  for (const start of subschemas) {
    const steps = [start];
    for (let here; (here = steps.at(-1));) {
      if (!way.has(here)) way.set(here, cleared.has(here) ? [] : inPlace(here));
      const next = way.get(here)!.pop();
      if (next && way.has(next)) refuseLoop(steps.slice(steps.indexOf(next)));
      if (next) steps.push(next);
      else {
        cleared.add(steps.pop()!);
        way.delete(here);
      }
    }
  }
}

function refuseLoop(loop: Subschema[]): never {
  // Where references were replaced by their targets, the loop has none left to point at.
  const { location } = loop.find(({ keywords }) => loop.includes(keywords.$ref!)) ?? loop[0];
  return refuseKeyword('INVALID', '$ref', location, 'it leads back here and consumes no data');
}
