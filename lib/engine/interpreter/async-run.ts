import type { Settings } from '../../issues/settings.js';
import type { Node } from '../node.js';
import { Calls, type CallLog } from './calls.js';
import { isThenable } from './halt.js';
import { execute, parseMode, type Errand, type Report } from './interpret.js';
import type { Mode } from './mode.js';
import { Run, type Outcome } from './run.js';

/** What earlier passes learnt about one visit or one call. */
interface Memo {
  input: unknown;
  outcome?: Outcome & { conversions: number };
  call?: { result?: unknown; waiting: boolean };
  /** By what was visited or called, then by key, then in order. */
  below?: Map<unknown, Map<unknown, { memos: Memo[]; next: number; pass: number }>> | undefined;
}

/**
 * No kind of validator has an asynchronous twin. A pass goes as far as it can, starting every
 * promise that it meets; when they have settled, the next pass takes up only what was left. Each
 * function of the user's is called once, and issues come in the order of a synchronous run.
 */
class AsyncRun extends Run {
  readonly promises: Promise<void>[] = [];

  constructor(
    settings: Settings,
    mode: Mode,
    private memo: Memo,
    private readonly pass: number,
    calls: Calls | undefined,
  ) {
    super(settings, mode);
    this.calls = calls;
  }

  override get isAsync(): boolean {
    return true;
  }

  override visit(node: Node, value: unknown): unknown {
    const { memo: outer, faults, missingKeys, pending, conversions } = this;
    const memo = this.recall(node, value);
    if (memo.outcome) {
      this.conversions += memo.outcome.conversions;
      return this.accept(memo.outcome);
    }
    const start = faults.length;
    this.memo = memo;
    const output = super.visit(node, memo.input);
    this.memo = outer;
    if (this.pending === pending) {
      memo.below = undefined;
      memo.outcome = {
        output,
        faults: faults.slice(start).map((fault) => ({ ...fault })),
        missingKeys: this.missingKeys - missingKeys,
        pending: 0,
        conversions: this.conversions - conversions,
      };
    }
    return output;
  }

  override call(fn: (argument: never) => unknown, argument: unknown, input: unknown): unknown {
    const memo = this.recall(fn, argument);
    if (!memo.call) {
      const result = this.invoke(fn, argument, input);
      const call = { result, waiting: isThenable(result) };
      memo.call = call;
      if (call.waiting) {
        const promise = Promise.resolve(result).then((settled) => {
          call.result = settled;
          call.waiting = false;
        });
        // If this pass ends in a throw, nothing will wait for it.
        promise.catch(() => {});
        this.promises.push(promise);
      }
    }
    if (memo.call.waiting) this.pending++;
    return memo.call.result;
  }

  private recall(subject: unknown, input: unknown): Memo {
    this.memo.below ??= new Map();
    const bySubject = this.memo.below;
    if (!bySubject.has(subject)) bySubject.set(subject, new Map());
    const byKey = bySubject.get(subject)!;
    const key = this.path.at(-1);
    const list = byKey.get(key) ?? { memos: [], next: 0, pass: this.pass };
    byKey.set(key, list);
    if (list.pass !== this.pass) {
      list.pass = this.pass;
      list.next = 0;
    }
    const index = list.next++;
    list.memos[index] ??= { input };
    return list.memos[index];
  }
}

/** Parses, and gives a promise only if it has to wait. A node that may wait carries this function. */
export function parseAsync(
  node: Node,
  input: unknown,
  settings: Settings,
  errand?: Errand,
  log?: CallLog,
): Report | Promise<Report> {
  const calls = log && new Calls(log);
  const memo: Memo = { input };
  const pass = (number: number): Report | Promise<Report> => {
    const run = new AsyncRun(settings, errand?.mode ?? parseMode(settings), memo, number, calls);
    run.path.push(...(errand?.path ?? []));
    const report = execute(run, node, input, errand?.hides);
    return run.pending ? Promise.all(run.promises).then(() => pass(number + 1)) : report;
  };
  return pass(0);
}
