import type { Path } from '../../../../types/issue.js';
import type { Definition } from '../definitions.js';
import { and, type Written } from '../json.js';
import { mapSubschemas } from '../nesting.js';
import { cannotSay, type ExportSettings } from '../site.js';

/** Definitions that use each other multiply when written out. A collection's options have 16 MB. */
const MOST_SUBSCHEMAS = 200_000;

/**
 * The root with each reference replaced by its target, since MongoDB has no `$ref`. In an open export
 * a recursion keeps its `$ref`, which is then left out like any other keyword that the target lacks.
 */
export function inline(
  definitions: ReadonlyMap<string, Definition>,
  settings: ExportSettings,
): Written {
  let remaining = MOST_SUBSCHEMAS;

  function expand(schema: Written, path: Path, underway: readonly string[]): Written {
    if (--remaining < 0)
      cannotSay('so many references', { ...settings, path: [], inexpressible: 'throw' });
    const { $ref, ...others } = schema as Written & { $ref?: string };
    const entries = Object.entries(others).map(([keyword, value]): [string, unknown] => [
      keyword,
      mapSubschemas<Written>(keyword, value, (inner, steps) =>
        expand(inner, [...path, ...steps], underway),
      ),
    ]);
    const expanded = Object.fromEntries(entries);
    if (!$ref) return expanded;
    if (underway.includes($ref))
      return { ...expanded, ...cannotSay('recursion', { ...settings, path }), $ref };
    const target = expand(definitions.get($ref)!.schema, path, [...underway, $ref]);
    // Keywords such as `properties` and `additionalProperties` would affect each other side by side.
    const { title, description, ...assertions } = expanded;
    delete assertions.default;
    const joined = Object.keys(assertions).length ? and(assertions, { allOf: [target] }) : target;
    return { ...joined, ...(!!title && { title }), ...(!!description && { description }) };
  }

  return expand(definitions.get('#')!.schema, [], ['#']);
}
