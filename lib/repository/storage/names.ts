/*
 * The only ways from a user's names into the text of a statement. Values go as parameters, but
 * a definition takes none. The names that this file makes are part of the stored format.
 */
import { createHash } from 'node:crypto';

/** A model's name is its table's if it is harmless, and leaves room for the names made from it. */
const TABLE_NAME = /^[A-Za-z]\w{0,35}$/;

const STRUCTURE_NAME = /^_(\w+)_(ref|link|index|items|unique)_[0-9a-f]{16}$/;

export type StructureKind = 'ref' | 'link' | 'index' | 'items' | 'unique';

export const digest = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16);

export const tableName = (model: string): string =>
  TABLE_NAME.test(model) ? model : `_model_${digest(model)}`;

export const primaryKeyName = (model: string): string => `_${tableName(model)}_key`;

/** A name that changes with the definition, so that what exists under it is what is wanted. */
export const structureName = (model: string, kind: StructureKind, definition: unknown): string =>
  `_${tableName(model)}_${kind}_${digest(JSON.stringify(definition))}`;

export function parseStructureName(
  name: string,
): { table: string; kind: StructureKind } | undefined {
  const match = STRUCTURE_NAME.exec(name);
  return match ? { table: match[1], kind: match[2] as StructureKind } : undefined;
}

/** Both parts hold only letters, digits and underscores. */
export const qualified = (namespace: string, name: string): string => `"${namespace}"."${name}"`;

/** A string constant in which all but letters, digits and harmless signs is an escape. */
export function textLiteral(text: string): string {
  const escape = (character: string): string =>
    `\\U${character.codePointAt(0)!.toString(16).padStart(8, '0')}`;
  return `E'${text.replace(/[^\w .*?@=()[\]"]/gu, escape)}'`;
}

export const textArray = (texts: readonly string[]): string =>
  `array[${texts.map(textLiteral).join(', ')}]::text[]`;
