import type { Path } from '../../../types/issue.js';
import { malformed } from '../malformed.js';
import { chainStep } from '../nodes/chain.js';
import { refuse, stepOf, type Step } from '../nodes/step.js';
import type { Rule } from '../use.js';

/** A step that reports all that is wrong with a value as one error. */
function withError(step: Step, name: string, error: string): Step {
  return stepOf(step.settle, {
    kind: 'livrAlias',
    name: () => name,
    run(value, run) {
      const outcome = run.trial(step, value);
      if (outcome.faults.length) return refuse(error, name, value, run);
      return run.accept(outcome);
    },
    emit: (g, v) => g.node(step, v),
    ...(step.inner ? { inner: () => [step], wraps: true } : { spans: !!step.spans }),
    optional: !!step.optional,
    parseAsync: step.parseAsync,
    isAsync: !!step.isAsync,
  });
}

/** An alias is translated anew at each use, since its rules may read the fields beside that one. */
export function aliasRule(rules: unknown, error: string | undefined, path: Path): Rule {
  const alias: Rule = (use) => {
    use.none();
    const { place, translator, rule } = use;
    if (place.aliases.includes(alias)) malformed(place.path, `the alias "${rule}" contains itself`);
    const aliases = [...place.aliases, alias];
    const chain = chainStep(translator.steps(rules, { ...place, path, aliases }));
    return error === undefined ? chain : withError(chain, rule, error);
  };
  return alias;
}
