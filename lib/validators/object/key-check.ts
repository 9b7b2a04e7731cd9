import type { Emitter } from '../../engine/compiler/emitter.js';
import { put, type Fields } from '../../engine/data/values.js';
import type { Run } from '../../engine/interpreter/run.js';
import { flatten, trait, type Node } from '../../engine/node.js';
import type { ObjectNode } from './node.js';

/** The validator of an object's undeclared keys, with the code that applies it. Most objects need none. */
export class KeyCheck {
  constructor(readonly keys: Node) {}

  /** Keys are text, so one that stands for a number or a literal counts in its canonical spelling. */
  accepts(key: string): boolean {
    const { keys } = this;
    if (keys.test(key, 1)) return true;
    return flatten([keys]).some((node) => {
      const meaning = node.fromText?.(key, {});
      return meaning !== key && node.fromText && String(meaning) === key && keys.test(meaning, 1);
    });
  }

  /** Explains and parses one entry. */
  visit({ props, rest }: ObjectNode, key: string, value: unknown, output: Fields, run: Run): void {
    const { parsing } = run.mode;
    const name = this.visitKey(key, run);
    if (name === undefined) return;
    if (parsing && (Object.hasOwn(output, name) || props.has(name))) {
      run.reject('NOT_UNIQUE', 'a key that stays distinct', key);
      return;
    }
    const start = run.faults.length;
    const parsed = run.visit(rest!, value);
    if (value === undefined && run.faults.length > start && !trait(rest!, 'fills')) {
      run.faults.length = start;
      run.rejectMissing(rest!);
    }
    if (parsing) put(output, name, parsed);
  }

  /** Gives the key as it is stored, or `undefined` if it is not allowed. */
  private visitKey(key: string, run: Run): string | undefined {
    const { keys } = this;
    if (run.mode.skipsValid && keys.keepsValid && keys.test(key, 1)) return key;
    const outcome = run.trial(keys, key, { focus: undefined, coerce: undefined });
    if (!outcome.faults.length)
      return outcome.pending ? void run.accept(outcome) : String(outcome.output);
    if (this.accepts(key)) return key;
    const misspelt = trait(keys, 'view')?.type === 'integer' && `${parseInt(key)}` !== key;
    run.reject('INVALID_KEY', keys.name, key, { form: misspelt ? 'integerKey' : undefined });
  }

  /** Writes the check of a key, and gives the variable with the key as it is stored. */
  emit({ props }: ObjectNode, g: Emitter, key: string, output: string): string {
    const { keys } = this;
    const accepts = `${g.constant(this)}.accepts(${key})`;
    if (!g.parsing || keys.keepsValid) {
      g.require(accepts);
      return key;
    }
    const parsed = g.local(g.within({ coerce: undefined }, () => g.attempt(keys, key)));
    g.require(`${parsed}!==${g.failure}||${accepts}`);
    const name = g.local(`${parsed}===${g.failure}?${key}:String(${parsed})`);
    // Keys that parsing changes can collide.
    g.require(`!Object.hasOwn(${output},${name})&&!${g.constant(props)}.has(${name})`);
    return name;
  }
}
