import type { FormValues } from '../../types/form.js';
import type { Path } from '../../types/issue.js';
import type { Infer, Spec } from '../../types/infer.js';
import { put, read } from '../engine/data/values.js';
import { hides } from '../engine/masking.js';
import { childNodes, type Node } from '../engine/node.js';
import { leaves, takesList } from '../engine/receivers.js';
import { nodeOf } from '../validators/spec.js';
import { hasEntries, isFieldOfReact } from './gather.js';
import { isIndex, parseName } from './name.js';

function pathOf(root: Node, name: string): Path {
  if (leaves([root]).some(({ props }) => props?.has(name))) return [name];
  return parseName(name).keys.map((key) => (isIndex(key) ? Number(key) : key));
}

function wantsList(root: Node, path: Path): boolean {
  const nodes = path.reduce((above, key) => leaves(childNodes(above, key)), leaves([root]));
  return nodes.some(takesList);
}

/**
 * The text that was entered in each field, to show a refused form again. It is plain JSON, and has
 * no file and nothing that is `secret`. A field that `spec` reads as a list has a list.
 *
 * @example
 * formValues(signUp, formData); // { name: 'Ada', age: 'ten', topics: ['maths'] }
 */
export function formValues<S extends Spec>(
  spec: S,
  sent: { getAll(name: string): unknown[] },
): FormValues<Infer<S>> {
  const root = nodeOf(spec);
  // The argument is not shown, since it may hold a password.
  if (!hasEntries(sent)) throw new TypeError('Expected FormData or URLSearchParams');
  const isHidden = hides([root]);
  const values = {};
  for (const [name, value] of sent) {
    if (typeof value !== 'string' || isFieldOfReact(name)) continue;
    const path = pathOf(root, name);
    if (isHidden(path, value)) continue;
    const earlier = read(values, name);
    if (Array.isArray(earlier)) earlier.push(value);
    else put(values, name, name.endsWith('[]') || wantsList(root, path) ? [value] : value);
  }
  return values;
}
