import { isObject, tagOf, type Fields } from '../../engine/data/values.js';
import { parseAsync } from '../../engine/interpreter/async-run.js';
import { descend, halt, isThenable, requireSync } from '../../engine/interpreter/halt.js';
import type { Run } from '../../engine/interpreter/run.js';
import type { Fault } from '../../issues/fault.js';
import { malformed } from '../malformed.js';
import { emitApply, isUnchanged, Refusal, refuse, stepOf, type Step } from '../nodes/step.js';
import type { LIVRCheck, LIVRRuleBuilder } from '../notation.js';
import { notePosition } from '../positions.js';
import type { Rule, Use } from '../use.js';

/** What a check came to. The value is boxed, since it may be a promise itself. */
interface Verdict {
  input: unknown;
  output: unknown;
}

function ask(check: LIVRCheck, value: unknown, fields: Fields): Verdict | PromiseLike<Verdict> {
  const outputs: unknown[] = [];
  const verdict = (error: unknown): Verdict => ({
    input: value,
    output: error ? new Refusal(error) : outputs.length ? outputs[0] : value,
  });
  const result = check(value, fields, outputs);
  return isThenable(result) ? Promise.resolve(result).then(verdict) : verdict(result);
}

/** Asks while the other fields are not known. A check that turns out to need them has no say. */
function askAlone(check: LIVRCheck, value: unknown): ReturnType<typeof ask> {
  let needsFields = false;
  const notice = (): false => !(needsFields = true);
  const fields = new Proxy<Fields>(
    {},
    {
      get: () => void notice(),
      has: notice,
      getOwnPropertyDescriptor: () => void notice(),
      ownKeys: () => notice() || [],
    },
  );
  try {
    const verdict = ask(check, value, fields);
    if (!needsFields || isThenable(verdict)) return verdict;
  } catch (thrown) {
    if (!needsFields) throw thrown;
  }
  return { input: value, output: value };
}

/** The faults of an error in the shape of the data. They show no value: only the whole is at hand. */
function faultsOf(
  error: unknown,
  name: string,
  path: Fault['path'],
  remainingDepth: number,
): Fault[] {
  if (!Array.isArray(error) && !isObject(error)) {
    return error ? [{ code: codeOf(error), path, expected: name, form: 'brokenRule' }] : [];
  }
  return Object.entries(error).flatMap(([key, part]) => {
    const list = Array.isArray(error);
    const faults = faultsOf(
      part,
      name,
      [...path, list ? Number(key) : key],
      descend(remainingDepth),
    );
    if (list) for (const fault of faults) notePosition(fault, Number(key), error.length);
    return faults;
  });
}

const codeOf = (error: unknown): string =>
  typeof error === 'string' || typeof error === 'number' ? String(error) : 'CUSTOM';

function report(error: unknown, name: string, value: unknown, run: Run): void {
  const faults =
    typeof error === 'object' ? faultsOf(error, name, run.here, run.remainingDepth) : [];
  for (const fault of faults) run.faults.push(fault);
  if (!faults.length) refuse(codeOf(error), name, value, run);
}

function customStep(check: LIVRCheck, { name, place: { field } }: Use): Step {
  field?.siblings.dependents.add(field.name);
  const isAsync = tagOf(check) === '[object AsyncFunction]';

  /** A call is logged under the surrounding object, since the check may read all of that. */
  const holder = (): Fields | undefined => field?.siblings.current;

  function call(value: unknown): ReturnType<typeof ask> {
    const fields = field ? holder() : {};
    return fields ? ask(check, value, fields) : askAlone(check, value);
  }

  // Where nothing can wait for it, an async function is not even started.
  const callNow = (value: unknown): Verdict =>
    isAsync ? halt('ASYNC_RULE') : (requireSync(call(value)) as Verdict);
  const settle = (value: unknown): unknown => callNow(value).output;

  const step = stepOf(settle, {
    kind: 'livrCustom',
    name: () => name,
    run(value, run) {
      const { pending, mode } = run;
      if (!mode.parsing && run.defers(value)) return value;
      let verdict = run.call(run.isAsync ? call : callNow, value, holder()) as Verdict;
      if (run.pending > pending) return value;
      // The log may be of another item of a list, where generated code gave up a branch of `or` early.
      if (!run.isAsync && !isUnchanged(verdict.input, value, run.remainingDepth))
        verdict = callNow(value);
      if (!(verdict.output instanceof Refusal)) return verdict.output;
      if (!run.defers(value)) report(verdict.output.error, name, value, run);
      return value;
    },
    emit(g, v) {
      if (!g.parsing) return emitApply(settle, g, v);
      const output = g.local(`${g.invoke(callNow, v, `${g.constant(holder)}()`)}.output`);
      g.require(`!(${output} instanceof ${g.constant(Refusal)})`);
      return output;
    },
    optional: true,
    spans: true,
  });
  step.parseAsync = parseAsync;
  // An asynchronous run calls the check in another way, and could not use the log of an earlier attempt.
  step.isAsync = true;
  return step;
}

/** A rule that is written as for the `livr` package, which passes all builders after the arguments. */
export function customRule(builder: LIVRRuleBuilder, builders: object): Rule {
  return (use) => {
    const { rule, args, place } = use;
    let check: unknown;
    try {
      check = builder(...([...args, builders] as never[]));
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      malformed(place.path, `the rule "${rule}" threw: ${reason}`, { cause });
    }
    if (typeof check !== 'function') malformed(place.path, `the rule "${rule}" gave no function`);
    return customStep(check as LIVRCheck, use);
  };
}
