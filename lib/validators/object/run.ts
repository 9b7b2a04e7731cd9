import { has, isObject, put, read, type Fields } from '../../engine/data/values.js';
import type { Run } from '../../engine/interpreter/run.js';
import { flatten, skipsAbsent, trait, type Node } from '../../engine/node.js';
import type { ObjectNode } from './node.js';

/** Keys are text, so one that stands for a number or a literal counts in its canonical spelling. */
export function acceptsKey(keys: Node, key: string): boolean {
  return (
    keys.test(key, 1) ||
    flatten([keys]).some((node) => {
      const meaning = node.fromText?.(key, {});
      return meaning !== key && node.fromText && String(meaning) === key && keys.test(meaning, 1);
    })
  );
}

/** Explains and parses an object: its declared keys in order, then the others. */
export function runObject(node: ObjectNode, value: unknown, run: Run): unknown {
  if (!isObject(value)) return run.reject('INVALID_TYPE', 'Object', value);
  const { props, rest, keys } = node;
  const { parsing, lenient, focus } = run.mode;
  const strips = parsing && !rest && (node.strips || run.settings.strip);
  const counts = node.rules.length > 0 && !focus?.has(value) && !strips;
  if (counts && run.refusesSize(node, value, Object.keys(value).length)) return value;
  const output: Fields = parsing ? {} : value;
  const before = run.problemCount;

  const isMissing = ([key, member]: [string, Node]): boolean =>
    read(value, key) === undefined && !trait(member, 'optional');
  // A missing key at hand spares the search through the members before it.
  if (run.mode.probing && [...props].some(isMissing)) {
    run.missingKeys++;
    return value;
  }

  function allKeys(): string[] {
    const computed = (key: string): number => +!!trait(props.get(key)!, 'compute');
    const declared = [...props.keys()];
    if (parsing) declared.sort((a, b) => computed(a) - computed(b));
    return declared.concat(Object.keys(value as Fields).filter((key) => !props.has(key)));
  }

  function visitDeclared(key: string, member: Node, object: Fields): void {
    const compute = parsing && trait(member, 'compute');
    if (compute && run.problemCount > before) return;
    const input = compute ? run.call(compute, output) : read(object, key);
    if (compute && run.problemCount > before) return;
    if (input === undefined && !(parsing && trait(member, 'fills'))) {
      const isAbsent = !has(object, key);
      if (isAbsent && skipsAbsent(member)) return;
      if (!trait(member, 'optional')) {
        if (lenient) run.missingKeys++;
        else
          run.rejectMissing(member, isAbsent && focus?.has(object) ? 'deleteRequired' : undefined);
        return;
      }
    }
    const { problemCount } = run;
    const parsed = run.visit(member, input);
    if (parsed === undefined && run.problemCount === problemCount && !trait(member, 'optional'))
      run.rejectMissing(member);
    if (parsing && (parsed !== undefined || has(object, key))) put(output, key, parsed);
  }

  function visitOther(key: string, object: Fields): void {
    if (typeof key !== 'string' || !Object.hasOwn(object, key)) return;
    if (!rest) {
      if (strips) {
        run.conversions++;
        return;
      }
      run.reject('ADDITIONAL_PROPERTY', 'a declared key', undefined, {
        declared: [...props.keys()],
      });
      return;
    }
    const name = keys ? visitKey(keys, key, run) : key;
    if (name === undefined) return;
    if (parsing && (Object.hasOwn(output, name) || props.has(name))) {
      run.reject('NOT_UNIQUE', 'a key that stays distinct', key);
      return;
    }
    const start = run.faults.length;
    const parsed = run.visit(rest, object[key]);
    if (object[key] === undefined && keys && run.faults.length > start && !trait(rest, 'fills')) {
      run.faults.length = start;
      run.rejectMissing(rest);
    }
    if (parsing) put(output, name, parsed);
  }

  run.each(value, allKeys, (key) => {
    const member = props.get(key);
    if (member) visitDeclared(key, member, value);
    else visitOther(key, value);
  });
  if (!parsing || run.problemCount === before) run.bounds(node, output);
  return output;
}

/** Gives the key as it is stored, or `undefined` if it is not allowed. */
function visitKey(keys: Node, key: string, run: Run): string | undefined {
  const outcome = run.trial(keys, key, { focus: undefined, coerce: undefined });
  if (!outcome.faults.length)
    return outcome.pending ? void run.accept(outcome) : String(outcome.output);
  if (acceptsKey(keys, key)) return key;
  const misspelt = trait(keys, 'view')?.type === 'integer' && `${parseInt(key)}` !== key;
  run.reject('INVALID_KEY', keys.name, key, { form: misspelt ? 'integerKey' : undefined });
}
