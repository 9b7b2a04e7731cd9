import type { Path } from '../../../types/issue.js';
import { layersOf, type Node } from '../../engine/node.js';
import { labelOf, type Subschema } from '../document/subschema.js';
import type { Loaded } from '../translate/translator.js';
import { describeInPlace } from './describe.js';
import type { Written } from './json.js';
import { restate } from './restate.js';
import { cannotSay, takesOtherKeys, takesText, type Site } from './site.js';

/** A schema that references lead to, with the first place in the data that it describes. */
export interface Definition {
  name: string;
  schema: Written;
  path: Path;
}

/** A validator to export. Without a name it is the document itself. */
export interface Root {
  name?: string;
  node: Node;
  start: Omit<Site, 'path' | 'refer'>;
}

/** `lazy` can make new validators without end. No finite one comes near these limits. */
const MOST_DEFINITIONS = 50_000;
const LONGEST_PATH = 2000;

type Subject = Loaded | Subschema;

const isNode = (subject: Subject): subject is Loaded => 'kind' in subject;

function labelFor(subject: Subject): string | undefined {
  if (!isNode(subject)) return labelOf(subject);
  const notes = layersOf(subject).map((node) => node.notes?.brand ?? node.notes?.label);
  return notes.find((note) => note);
}

const asName = (label: string | undefined): string | undefined =>
  label?.match(/[A-Za-z\d][\w.-]*/g)?.join('_');

/** Describes validators and all that they refer to. Gives them by `$ref`: `prefix` and a name. */
export function describeAll(roots: readonly Root[], prefix: string): Map<string, Definition> {
  const references = new Map<Subject, Map<string, string>>();
  const uses = new Map<string, number>();
  const todo = new Map<string, [Subject, Site]>();

  function newReference(name: string): string {
    for (;;) {
      uses.set(name, (uses.get(name) ?? 0) + 1);
      const reference = `${prefix}${name}${uses.get(name) === 1 ? '' : uses.get(name)}`;
      if (!todo.has(reference)) return reference;
    }
  }

  /** The reference to a subject as it is at a site. `create` makes it, if there is none yet. */
  function referenceTo(given: Subject, site: Site, create: (subject: Subject) => string): string {
    const subject = (isNode(given) && given.subschema) || given;
    const manner = [
      site.io,
      takesText(site),
      takesOtherKeys(site),
      !site.secret,
      !site.needsNoField,
    ].join();
    const known = references.get(subject) ?? new Map<string, string>();
    if (!known.has(manner)) {
      references.set(subject, known.set(manner, create(subject)));
      todo.set(known.get(manner)!, [subject, site]);
    }
    return known.get(manner)!;
  }

  function refer(given: Subject, site: Site, proposal?: string): Written {
    if (todo.size > MOST_DEFINITIONS || site.path.length > LONGEST_PATH)
      cannotSay('a lazy validator without end', { ...site, path: [], inexpressible: 'throw' });
    function create(subject: Subject): string {
      const rootName = roots.find(({ node }) => node === given)?.name;
      const label = asName(labelFor(subject)) ?? asName(proposal);
      return newReference(rootName ?? label ?? site.component ?? 'schema');
    }
    return { $ref: referenceTo(given, site, create) };
  }

  const definitions = new Map<string, Definition>();
  for (const { name, node, start } of roots) {
    const own = name === undefined ? '#' : prefix + name;
    const site: Site = { ...start, path: name === undefined ? [] : [name], refer };
    const first = referenceTo(node, site, () => own);
    // A validator under a second name is a reference to the first.
    if (first !== own) {
      todo.set(own, [node, site]);
      definitions.set(own, { name: name!, schema: { $ref: first }, path: site.path });
    }
  }
  for (const [reference, [subject, site]] of todo) {
    if (definitions.has(reference)) continue;
    const schema = isNode(subject) ? describeInPlace(subject, site) : restate(subject, site);
    definitions.set(reference, { name: reference.slice(prefix.length), schema, path: site.path });
  }
  return definitions;
}
