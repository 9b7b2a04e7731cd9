import type { Spec } from '../../types/infer.js';
import type { Path } from '../../types/issue.js';
import type { Validator, Visit } from '../../types/validator.js';
import { validatorOf } from '../engine/define.js';
import { layersOf, trait, type Node } from '../engine/node.js';
import { demand } from '../issues/error.js';
import { nodeOf } from '../validators/spec.js';

/**
 * Visits every validator, parents first, with its path, bounds and notes. Wrappers such as `opt` and
 * `meta` count as one with what they wrap. A recursion is visited where it recurs, but not entered
 * again. If the visitor returns `false`, what is below is skipped.
 *
 * @example
 * walk(person, (validator, { path, notes }) => addField(path, validator.type, notes.label));
 */
export function walk(spec: Spec, visitor: (validator: Validator, visit: Visit) => unknown): void {
  demand(typeof visitor === 'function', 'visitor', visitor);

  function step(node: Node, path: Path, ancestors: readonly Node[]): void {
    const chain = layersOf(node);
    const core = chain.at(-1)!;
    const visit: Visit = {
      path,
      bounds: Object.fromEntries((core.rules ?? []).map(({ name, limit }) => [name, limit])),
      notes: chain.reduceRight((notes, each) => ({ ...notes, ...each.notes }), {}),
      optional: !!trait(node, 'optional'),
    };
    if (visitor(validatorOf(node), visit) === false || ancestors.includes(core)) return;

    const into = (member: Node, ...key: Path): void =>
      step(member, [...path, ...key], [...ancestors, core]);
    core.inner?.().forEach((member) => into(member));
    core.props?.forEach((member, key) => into(member, key));
    core.prefix?.forEach((member, index) => into(member, index));
    if (core.rest && core.rest.kind !== 'unknown') into(core.rest, '*');
  }

  step(nodeOf(spec), [], []);
}
