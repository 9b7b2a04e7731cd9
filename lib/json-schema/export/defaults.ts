import { allDistinct } from '../../engine/data/fingerprint.js';
import { interpret, passes } from '../../engine/interpreter/interpret.js';
import type { Node } from '../../engine/node.js';
import { finder } from '../../engine/search.js';
import { defaults } from '../../issues/settings.js';
import { isJSON } from './json.js';
import type { Site } from './site.js';

export const findConverter = finder((node) => node.converts);

const findFactory = finder((node) => typeof node.notes?.default === 'function');

/** What `parse` makes of an input where a site is, or `undefined` if it refuses it. */
function parsed(node: Node, input: unknown, { coerces, loose, strips }: Site): unknown {
  const settings = { ...defaults.settings, strip: !!strips };
  const mode = { parsing: true, coerce: coerces ? { loose } : undefined };
  const { output, issues } = interpret(node, input, settings, mode);
  return issues.length ? undefined : output;
}

/**
 * A default may be written as input or as the stored value, and a schema has to give it in the form
 * that it describes. For the input that is the stored value too, wherever `parse` leaves that alone.
 */
function inFormOfSite(node: Node, given: unknown, site: Site): unknown {
  const [inner] = node.inner!();
  // What a factory further in would make, such as an id or the time, is not for publishing.
  if (findFactory(inner)) return site.io === 'input' || passes(inner, given) ? given : undefined;
  const stored = parsed(node, undefined, site);
  if (stored === undefined || site.io === 'output') return stored;
  const isStable = isJSON(stored) && !allDistinct([parsed(inner, stored, site), stored], Infinity);
  if (isStable) return stored;
  return parsed(inner, given, site) === undefined ? undefined : given;
}

/** The `default` to publish for a `withDefault`, if any. A factory has no one value. */
export function publishedDefault(node: Node, site: Site): unknown {
  const given = node.notes!.default;
  if (typeof given === 'function') return undefined;
  let value: unknown;
  try {
    value = inFormOfSite(node, given, site);
  } catch {
    // A rule is asynchronous, or threw. What was given is still right if nothing converts it.
    const isUnchanged = site.io === 'input' || !findConverter(node.inner!()[0]);
    value = isUnchanged ? given : undefined;
  }
  return isJSON(value) ? value : undefined;
}
