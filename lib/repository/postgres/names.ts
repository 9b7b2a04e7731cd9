// The only ways from a user's names into the text of a statement. Values go as parameters, but a
// definition takes none.
import { tableName } from '../model/names.js';
import type { Table } from '../model/references.js';

/** Both parts hold only letters, digits and underscores. */
export const qualified = (namespace: string, name: string): string => `"${namespace}"."${name}"`;

export const tableOf = ({ namespace, name }: Table): string =>
  qualified(namespace, tableName(name));

/** A string constant in which all but letters, digits and harmless signs is an escape. */
export function textLiteral(text: string): string {
  const escape = (character: string): string =>
    `\\U${character.codePointAt(0)!.toString(16).padStart(8, '0')}`;
  return `E'${text.replace(/[^\w .*?@=()[\]"]/gu, escape)}'`;
}

export const textArray = (texts: readonly string[]): string =>
  `array[${texts.map(textLiteral).join(', ')}]::text[]`;
