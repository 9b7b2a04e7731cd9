import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Validator } from '../../types/validator.js';
import type { Path } from '../../types/issue.js';
import { MASK, type Hides } from '../issues/render.js';
import { emptyLike, fill, isContainer } from './engine/copy.js';
import { isMap, isObject, isSet } from './engine/values.js';
import { define } from './engine/define.js';
import { hooks } from './engine/examine.js';
import { wrap, type Node } from './engine/node.js';
import { finder, partsOf, reachable, related } from './engine/search.js';
import { nodeOf } from './engine/spec.js';

const isSecret = (node: Node): boolean => !!node.notes?.secret;
const holdsSecret = finder(isSecret);

/**
 * A secret is hidden at its place. So is whatever may be one that went astray: the value of a
 * misspelt key beside it, or text and arrays where the object that holds it was expected.
 */
function hides(roots: readonly Node[], skip = 0): Hides {
  return (path, value) => {
    let nodes = related(roots);
    for (const key of path.slice(skip)) {
      if (nodes.some(isSecret)) return true;
      const next = nodes.flatMap((node) => {
        // A position in a Map stands for its key as well as for its value.
        const members = node.kind === 'mapOf' && typeof key === 'number' ? partsOf(node) : [];
        return [...members, node.child?.(key)].filter((member) => !!member);
      });
      if (!next.length) return nodes.some(holdsSecret);
      nodes = related(next);
    }
    return nodes.some(typeof value === 'string' ? holdsSecret : isSecret);
  };
}

/** Below this depth a log shows the mask and no data. */
const LOG_DEPTH = 64;

function mask(root: Node, path: Path | undefined, data: object): unknown {
  if (!holdsSecret(root)) return data;
  // Data that was removed has no place any more, so it may be any container of the schema.
  const hidden = hides(
    path ? [root] : reachable(root).filter((node) => related([node]).some((each) => each.child)),
  );
  const ancestors = new Map<object, object>();

  function masked(value: unknown, place: Path): unknown {
    if (hidden(place, value) || ancestors.size > LOG_DEPTH) return MASK;
    if (!isContainer(value) && !(isObject(value) && hidden(place, ''))) return value;
    if (ancestors.has(value)) return ancestors.get(value);
    const result = emptyLike(value);
    const positional = isMap(value) || isSet(value);
    ancestors.set(value, result);
    fill(result, value, (member, key) =>
      masked(member, [...place, positional ? 0 : (key as string)]),
    );
    ancestors.delete(value);
    return result;
  }
  return masked(data, path ?? []);
}

export function secretNode(inner: Node): Node {
  hooks.mask ??= mask;
  hooks.hides ??= hides;
  return wrap('secret', inner, { notes: { secret: true } });
}

/**
 * A value that appears in no message, and not when a guard is logged.
 *
 * @example
 * const db = object({ user: string, password: secret(string) });
 */
export function secret<S extends Spec>(spec: S): Validator<Infer<S>, InferInput<S>> {
  return define(secretNode(nodeOf(spec)));
}
