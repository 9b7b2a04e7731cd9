import type { Path } from '../../../types/issue.js';
import type { ToJSONSchemaOptions } from '../../../types/json-schema.js';
import { holdsSecret } from '../../engine/masking.js';
import { childNodes, type Node } from '../../engine/node.js';
import { related } from '../../engine/search.js';
import { clip, renderPath } from '../../issues/render.js';
import type { Subschema } from '../document/subschema.js';
import { raise } from '../error.js';
import type { Written } from './json.js';
import { isAboutSecret, withholdsValues } from './secrets.js';

export type ExportSettings = {
  [Name in keyof ToJSONSchemaOptions]-?: ToJSONSchemaOptions[Name] & {};
};

/** Where in the data a schema is being written, and how. */
export interface Site extends ExportSettings {
  path: Path;
  /** `parse` reads text here as the value that is wanted. */
  coerces?: boolean;
  /** It reads numbers too. */
  loose?: boolean | undefined;
  /** `parse` drops undeclared keys. */
  strips?: boolean;
  /** `parse` reads a form here. This tells whether a member does without its field. */
  needsNoField?: Node['needsNoField'] | undefined;
  /** The schema is of what a coercion gives, though the site is of the input. */
  coerced?: boolean;
  /** No value from here on may be published. */
  secret?: boolean;
  /** Validators that hold a secret and apply to this value too, as the members of `all` do. */
  peers?: readonly Node[];
  /** The schema will be negated, so it must not accept more than its validator. */
  negated?: boolean;
  /** The name of the component that is being written, in an export of components. */
  component?: string | undefined;
  /** The validators that are components, and so are referred to wherever they occur. */
  named?: ReadonlySet<Node> | undefined;
  /** Gives the reference to a definition, which is written later and once. `name` is a proposal. */
  refer: (subject: Node | Subschema, site: Site, name?: string) => Written;
}

/** Whether the schema of a site has to allow text for other values. */
export const takesText = ({ io, coerces, coerced }: Site): boolean =>
  io === 'input' && !!coerces && !coerced;

/** Whether the schema of a site has to allow undeclared keys. */
export const takesOtherKeys = ({ io, strips }: Site, object?: Node): boolean =>
  io === 'input' && !!(strips || object?.strips);

/** Whether the value of a site is a secret, or another validator of it has one further in. */
export const mayHoldSecret = ({ secret, peers = [] }: Pick<Site, 'secret' | 'peers'>): boolean =>
  !!secret || peers.some(holdsSecret);

/** The site of a member, or of any member for `'*'`. */
export function at(site: Site, ...keys: Path): Site {
  const peers = keys.reduce(membersAt, site.peers ?? []);
  const secret = !!site.secret || peers.some(isAboutSecret);
  return { ...site, path: [...site.path, ...keys], peers, secret };
}

function membersAt(nodes: readonly Node[], key: Path[number]): readonly Node[] {
  const containers = related(nodes);
  return key === '*' ? containers.flatMap(({ rest }) => rest ?? []) : childNodes(containers, key);
}

/** Throws for what the target cannot say, or gives the schema that leaves it open. */
export function cannotSay(
  what: Node | string,
  site: ExportSettings & Pick<Site, 'path' | 'secret' | 'peers'>,
): Written {
  const { path, target, inexpressible } = site;
  if (inexpressible === 'open') return {};
  const place = path.length ? ` at "${renderPath(path)}"` : '';
  const name = typeof what === 'string' ? what : nameOf(what, mayHoldSecret(site));
  const message = `Cannot express ${clip(name)}${place} in ${target}`;
  return raise('E_JSON_SCHEMA_INEXPRESSIBLE', message, { path });
}

/** The name of a literal is its value. */
export const nameOf = (node: Node, withinSecret: boolean | undefined): string =>
  withholdsValues(node, withinSecret) ? 'the validator of a secret' : node.name();
