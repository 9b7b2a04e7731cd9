import { defaults } from '../../issues/settings.js';
import { shared } from '../../issues/shared.js';
import type { Shortcut } from '../interpreter/mode.js';
import type { Node } from '../node.js';
import { generate, type Program, type Variant } from './generate.js';

/** A schema is interpreted this many times first, so that one with few uses costs no compilation. */
export const WARM_UP = 8;

/** One refused attempt is enough: each files a report with the Content-Security-Policy. */
const environment = shared('compiler', { forbidden: false });

/** The generated code of a validator, which is made once that pays. */
export class LazyProgram {
  program: Program | undefined = undefined;
  /** The function of the validator itself. */
  code: Shortcut | undefined = undefined;
  private uses = 0;

  constructor(
    private readonly node: Node,
    private readonly parsing: boolean,
    private readonly variant?: Variant,
  ) {}

  /** To be called at each use of the validator. */
  use(): Program | undefined {
    if (this.uses > WARM_UP || defaults.settings.compile === false) return this.program;
    if (this.uses++ < WARM_UP || environment.forbidden) return undefined;
    try {
      this.program = generate(this.node, this.parsing, this.variant);
      this.code = this.program?.get(this.node);
    } catch (error) {
      // Whatever else the compiler cannot do, the interpreter can, or explains.
      environment.forbidden = (error as Error).name === 'EvalError';
    }
    return this.program;
  }
}
