import { defaults } from '../../issues/settings.js';
import { shared } from '../../issues/shared.js';
import type { Shortcut } from '../interpreter/run.js';
import type { Node } from '../node.js';
import { generate } from './generate.js';

/** A schema is interpreted this many times first, so that one with few uses costs no compilation. */
export const WARM_UP = 8;

/** One refused attempt is enough: each files a report with the Content-Security-Policy. */
const environment = shared('compiler', { forbidden: false });

export type Program = ReadonlyMap<Node, Shortcut>;

/** Gives a function to call at each use of a validator. It has the generated code once that pays. */
export function lazyProgram(node: Node, parsing: boolean): () => Program | undefined {
  let uses = 0;
  let program: Program | undefined;
  return () => {
    if (uses > WARM_UP || defaults.settings.compile === false) return program;
    if (uses++ < WARM_UP || environment.forbidden) return undefined;
    try {
      program = generate(node, parsing);
      return program;
    } catch (error) {
      // Whatever else the compiler cannot do, the interpreter can, or explains.
      environment.forbidden = (error as Error).name === 'EvalError';
      return undefined;
    }
  };
}
