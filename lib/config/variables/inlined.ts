import { holdsSecret } from '../../engine/masking.js';
import type { Node } from '../../engine/node.js';
import { renderPath } from '../../issues/render.js';
import { misuse } from '../options.js';
import { isObjectOfKeys } from '../shape.js';
import { usualName } from './double-underscore.js';
import { carriesSecret, type Variable, type VariableIndex } from './names.js';

/**
 * Throws unless a config is fit for a bundler to write into the browser's code. A bundler replaces
 * only the variables that are spelt out, so one that `env` leaves out could never be set.
 */
export function checkInlined(root: Node, variables: VariableIndex, env: object = {}): void {
  if (holdsSecret(root)) {
    const path = (variables.all.find(({ secret }) => secret) ?? variables.all.find(carriesSecret))
      ?.path;
    const subject = path ? `"${renderPath(path)}"` : 'it';
    throw misuse(
      `An inlined config is public, but ${subject} holds a secret. Load that on the server`,
    );
  }

  const listed = Object.keys(env).map((name) => usualName(name, variables));
  const sections = listed.flatMap((name) => variables.byName.get(name) ?? []);
  const isWithin = (path: Variable['path'], section: Variable['path']): boolean =>
    section.length < path.length && section.every((key, index) => key === path[index]);
  const unlisted = variables.all
    .filter(({ name, nodes }) => !listed.includes(name) && !nodes.every(isObjectOfKeys))
    .filter(({ path }) => !sections.some((section) => isWithin(path, section.path)))
    .map(({ name }) => `${name}: process.env.${name}`);
  if (unlisted.length) {
    const message = 'A bundler inlines only the variables that are spelt out. Add to env';
    throw misuse(`${message}: { ${unlisted.join(', ')} }`);
  }
}
