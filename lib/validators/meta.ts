import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Absence, Notes, Validator } from '../../types/validator.js';
import { isObject } from '../engine/data/values.js';
import { define } from '../engine/define.js';
import { trait, wrap, type Node } from '../engine/node.js';
import { hidesSecrets } from '../engine/secret-places.js';
import { demand, demandMessage } from '../issues/error.js';
import { nodeOf } from './spec.js';

export function metaNode(inner: Node, notes: Notes): Node {
  const node = wrap('meta', inner, {
    run(value, run) {
      const start = run.faults.length;
      const output = run.visit(inner, value);
      for (const fault of run.faults.slice(start)) {
        const below = fault.path.slice(run.path.length);
        if (below.length === 1 && typeof below[0] === 'number')
          fault.listLabel = notes.label ?? fault.listLabel;
        if (below.length) continue;
        fault.message ??= notes.message;
        fault.label = notes.label ?? fault.label;
      }
      return output;
    },
    notes,
    // The notes may be those that `walk` gave for a secret.
    hides: 'secret' in notes ? hidesSecrets : undefined,
    keepsValid: inner.keepsValid,
    rebuild: (change) => metaNode(change(inner), notes),
  });
  // A getter, since `inner` may be lazy.
  return Object.defineProperty(node, 'wording', {
    enumerable: true,
    get(): Node['wording'] {
      const { label, message, missing } = trait(inner, 'wording') ?? {};
      return {
        label: notes.label || label,
        message: notes.message || message,
        missing: notes.missing || missing,
      };
    },
  });
}

const isListOfNames = (list: unknown): boolean =>
  Array.isArray(list) && list.length > 0 && list.every((name) => name && typeof name === 'string');

/**
 * Attaches notes: for messages, for `walk`, for JSON Schema and for `loadConfig`.
 *
 * @example
 * const age = meta(integer.min(18), { label: 'Age', message: 'You must be an adult' });
 */
export function meta<S extends Spec>(
  spec: S,
  notes: Notes,
): Validator<Infer<S>, InferInput<S>> & Absence<S> {
  demand(isObject(notes), 'notes', notes);
  for (const name of ['description', 'label']) {
    demand(notes[name] === undefined || typeof notes[name] === 'string', name, notes[name]);
  }
  for (const name of ['message', 'missing']) demandMessage(notes[name], name);
  const { env } = notes as Notes;
  demand(env === undefined || typeof env === 'string' || isListOfNames(env), 'env', env);
  const own = typeof env === 'object' ? { ...notes, env: Object.freeze([...env]) } : { ...notes };
  return define(metaNode(nodeOf(spec), Object.freeze(own)));
}
