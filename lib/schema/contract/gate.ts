import type { Path } from '../../../types/issue.js';
import { checker, type Checker } from '../../engine/compiler/checker.js';
import {
  execute,
  findAsync,
  outputOf,
  parseMode,
  type Errand,
} from '../../engine/interpreter/interpret.js';
import { Run } from '../../engine/interpreter/run.js';
import { hidesInData, holdsSecret } from '../../engine/masking.js';
import type { Node } from '../../engine/node.js';
import { related } from '../../engine/search.js';
import { createReader } from '../../guard/create.js';
import { rawOf } from '../../guard/graph/tree.js';
import type { Settings } from '../../issues/settings.js';

/** Whether a value has the type that a validator describes, or that describes none in particular. */
function mayBeMeantFor(node: Node, value: unknown): boolean {
  const types = related([node]).flatMap((each) => (each.inner ? [] : [each.valueType]));
  const isPrimitive = (type: string): boolean =>
    /^(string|number|bigint|boolean|symbol|function)$/.test(type);
  return types.some((type) => !type || (isPrimitive(type) ? type : 'object') === typeof value);
}

/** Asserts one argument or the result, and gives what stands for it from there on. */
export class Gate {
  readonly checker: Checker;

  /** `peers` are the validators of all arguments, any of which may have been passed in this one's place. */
  constructor(
    readonly node: Node,
    private readonly peers: readonly Node[],
    private readonly readonly: boolean,
  ) {
    this.checker = checker(node);
  }

  /** `index` is that of the argument. The result has none. */
  admit(value: unknown, settings: Settings, index?: number): unknown {
    if (!this.readonly) return this.validate(value, settings, index);
    return this.readerOf(value, settings, index);
  }

  /** As `admit`, but a rule may take time. The value comes in a list, since it may be a promise itself. */
  admitEventually(
    value: unknown,
    settings: Settings,
    index?: number,
  ): [unknown] | Promise<[unknown]> {
    const parseAsync = findAsync(this.node)?.parseAsync;
    if (!parseAsync) return [this.admit(value, settings, index)];
    const input = this.readonly ? rawOf(value) : value;
    const report = parseAsync(this.node, input, settings, this.errand(input, settings, index));
    const finish = (settled: Awaited<typeof report>): [unknown] => {
      const output = outputOf(settled, settings);
      const valid = settings.parse ? output : value;
      return [this.readonly ? createReader(this.node, valid, settings, (raw) => raw) : valid];
    };
    return 'then' in report ? report.then(finish) : finish(report);
  }

  private readerOf(value: unknown, settings: Settings, index: number | undefined): unknown {
    return createReader(this.node, value, settings, (raw) => this.validate(raw, settings, index));
  }

  private validate(value: unknown, settings: Settings, index: number | undefined): unknown {
    if (settings.parse) {
      const { output, issues } = this.checker.parse(value, settings);
      if (!issues.length) return output;
    } else if (this.checker.passes(value, settings)) return value;
    return this.explain(value, settings, index);
  }

  private explain(value: unknown, settings: Settings, index: number | undefined): unknown {
    const { mode, path, hides } = this.errand(value, settings, index);
    const run = new Run(settings, mode);
    run.path.push(...path);
    return outputOf(execute(run, this.node, value, hides), settings);
  }

  private errand(value: unknown, settings: Settings, index: number | undefined): Errand {
    const path: Path = index === undefined ? ['result'] : ['arguments', index];
    const swapped = this.peers.filter((peer) => holdsSecret(peer) && mayBeMeantFor(peer, value));
    const hides = hidesInData([this.node, ...swapped], path.length, value);
    return { mode: settings.parse ? parseMode(settings) : {}, path, hides };
  }
}
