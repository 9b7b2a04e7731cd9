import type { Path } from '../../../types/issue.js';
import type { ToJSONSchemaOptions } from '../../../types/json-schema.js';
import type { Node } from '../../engine/node.js';
import { clip, renderPath } from '../../issues/render.js';
import type { Subschema } from '../document/subschema.js';
import { raise } from '../error.js';
import type { Written } from './json.js';

export type ExportSettings = {
  [Name in keyof ToJSONSchemaOptions]-?: ToJSONSchemaOptions[Name] & {};
};

/** Where in the data a schema is being written, and how. */
export interface Site extends ExportSettings {
  path: Path;
  /** `parse` reads text here as the value that is wanted. */
  coercing?: boolean;
  /** `parse` drops undeclared keys. */
  stripping?: boolean;
  /** No default from here on may be published. */
  secret?: boolean;
  /** Gives the reference to a definition, which is written later and once. */
  refer: (subject: Node | Subschema, site: Site) => Written;
}

export const at = <S extends { path: Path }>(site: S, ...keys: Path): S => ({
  ...site,
  path: [...site.path, ...keys],
});

/** Throws for what the target cannot say, or gives the schema that leaves it open. */
export function cannotSay(what: string, site: ExportSettings & { path: Path }): Written {
  const { path, target, inexpressible } = site;
  if (inexpressible === 'open') return {};
  const place = path.length ? ` at "${renderPath(path)}"` : '';
  const message = `Cannot express ${clip(what)}${place} in ${target}`;
  return raise('E_JSON_SCHEMA_INEXPRESSIBLE', message, { path });
}
