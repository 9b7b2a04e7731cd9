import type { Path } from '../../../types/issue.js';
import { copy } from '../../engine/data/copy.js';
import type { Definition } from './definitions.js';
import { and, type Written } from './json.js';
import { mapSubschemas } from './nesting.js';
import { cannotSay, type ExportSettings } from './site.js';
import { SYNTAXES } from './targets.js';

/** Puts schemas of draft 2020-12 in the terms of the target, and gives each with its name. */
export function convertAll(
  definitions: ReadonlyMap<string, Definition>,
  settings: ExportSettings,
): [name: string, schema: Written][] {
  const syntax = SYNTAXES[settings.target];

  /** Whether the target has all keywords that a subschema uses, at any depth. */
  function isSayable(root: Written): boolean {
    const schemas = new Set([root]);
    for (const schema of schemas) {
      if (syntax.lacks(schema).length) return false;
      if (schema.$ref) schemas.add(definitions.get(schema.$ref as string)!.schema);
      for (const [keyword, value] of Object.entries(schema))
        mapSubschemas<Written>(keyword, value, (inner) => schemas.add(inner));
    }
    return true;
  }

  /** Where a subschema counts against a value, leaving a part of it open would refuse valid data. */
  function loosen({ ...schema }: Written): Written {
    const isOpen = (inner: unknown): boolean => !!inner && !isSayable(inner as Written);
    if (isOpen(schema.not)) delete schema.not;
    if (isOpen(schema.if)) for (const keyword of ['if', 'then', 'else']) delete schema[keyword];
    const { oneOf, ...others } = schema;
    const mayOverlap = !schema.discriminator && (oneOf as Written[] | undefined)?.some(isOpen);
    return mayOverlap ? and(others, { anyOf: oneOf }) : schema;
  }

  function convert(original: Written, path: Path): Written {
    const schema = settings.inexpressible === 'open' ? loosen(original) : original;
    const lacking = syntax.lacks(schema);
    if (lacking.length) cannotSay(`"${lacking[0]}"`, { ...settings, path });
    const kept = Object.fromEntries(
      Object.entries(schema).filter(([keyword]) => !lacking.includes(keyword)),
    );
    const entries = Object.entries(syntax.rewrite?.(kept) ?? kept).map(
      ([keyword, value]): [string, unknown] => [
        keyword,
        mapSubschemas<Written>(keyword, value, (inner, steps) =>
          convert(inner, [...path, ...steps]),
        ),
      ],
    );
    return syntax.adapt(Object.fromEntries(entries));
  }

  return [...definitions.values()].map(({ name, schema, path }) => [
    name,
    copy(convert(schema, path)),
  ]);
}

/** One document for the target, whose first definition is its root. */
export function assemble(
  definitions: ReadonlyMap<string, Definition>,
  settings: ExportSettings,
): Written {
  const [[, root], ...others] = convertAll(definitions, settings);
  const { $schema, definitions: keyword } = SYNTAXES[settings.target];
  // Up to draft-07, a `$ref` at the top would hide the definitions beside it.
  const hides = root.$ref && keyword !== '$defs';
  return {
    ...($schema && { $schema }),
    ...(hides ? { allOf: [root] } : root),
    ...(others.length && { [keyword]: Object.fromEntries(others) }),
  };
}
