import type { Path } from '../../../types/issue.js';
import { layersOf, type Node } from '../../engine/node.js';
import { labelOf, type Subschema } from '../document/subschema.js';
import type { Loaded } from '../translate/translator.js';
import { describe } from './describe.js';
import type { Written } from './json.js';
import { restate } from './restate.js';
import { cannotSay, type Site } from './site.js';

/** A schema that references lead to, with the first place in the data that it describes. */
export interface Definition {
  schema: Written;
  path: Path;
}

/** `lazy` can make new validators without end. No finite one comes near these limits. */
const MOST_DEFINITIONS = 50_000;
const LONGEST_PATH = 2000;

type Subject = Loaded | Subschema;

const isNode = (subject: Subject): subject is Loaded => 'kind' in subject;

function nameFor(subject: Subject): string {
  const wrappers = isNode(subject) ? layersOf(subject) : [];
  const notes = wrappers.map((node) => node.notes?.brand ?? node.notes?.label);
  const label = isNode(subject) ? notes.find((note) => note) : labelOf(subject);
  return label?.match(/[A-Za-z\d][\w.-]*/g)?.join('_') ?? 'schema';
}

/** Describes a validator and all that it refers to, by `$ref`. The root is `#`. */
export function describeAll(
  root: Node,
  start: Omit<Site, 'path' | 'refer'>,
): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  const references = new Map<Subject, Map<string, string>>();
  const uses = new Map<string, number>();
  const todo = new Map<string, [Subject, Site]>();

  function newReference(subject: Subject): string {
    const name = nameFor(subject);
    for (;;) {
      uses.set(name, (uses.get(name) ?? 0) + 1);
      const reference = `#/$defs/${name}${uses.get(name) === 1 ? '' : uses.get(name)}`;
      if (!todo.has(reference)) return reference;
    }
  }

  function refer(given: Subject, site: Site): Written {
    if (todo.size > MOST_DEFINITIONS || site.path.length > LONGEST_PATH)
      cannotSay('a lazy validator without end', { ...site, path: [], inexpressible: 'throw' });
    const subject = (isNode(given) && given.subschema) || given;
    const manner = [site.io, !site.coercing, !site.secret].join();
    const known = references.get(subject) ?? new Map<string, string>();
    if (!known.has(manner)) {
      references.set(subject, known.set(manner, todo.size ? newReference(subject) : '#'));
      todo.set(known.get(manner)!, [subject, site]);
    }
    return { $ref: known.get(manner) };
  }

  let top = root;
  while (top.kind === 'lazy') [top] = top.inner!();
  refer(top, { ...start, path: [], refer });
  for (const [reference, [subject, site]] of todo) {
    const schema = isNode(subject) ? describe(subject, site) : restate(subject, site);
    definitions.set(reference, { schema, path: site.path });
  }
  return definitions;
}
